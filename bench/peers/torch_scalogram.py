"""Times the scalogram of workloads.js in PyTorch, on every core: one FFT, then an inverse FFT for each frequency.

Usage: python3 torch_scalogram.py REPEATS ROW...
Prints the best milliseconds, and those rows. Its filters are made, and its parts joined, off the clock.
"""

import json
import sys
import timeit

import torch

LENGTH, CYCLES, PART = 2**17, 6, 4

n = torch.arange(LENGTH)
samples = ((n * n % 1_000_003).double() * (2 * torch.pi / 1_000_003)).cos().float()
centres = 0.004 * 100 ** torch.linspace(0, 1, 128, dtype=torch.float64)[:, None]
offsets = (n / LENGTH - centres + 0.5) % 1 - 0.5
# A real record's one-sided density. Subnormal numbers would slow the peer down.
gains = (2 * CYCLES / (torch.pi**0.5 * centres)).sqrt() * (-0.5 * (CYCLES * offsets / centres) ** 2).exp()
filters = gains.where(gains > 1e-12, 0).float().split(PART)


def job() -> list[torch.Tensor]:
    spectrum = torch.fft.fft(samples)
    parts = (torch.view_as_real(torch.fft.ifft(part * spectrum)).square_() for part in filters)
    return [squares[..., 0] + squares[..., 1] for squares in parts]


best = min(timeit.repeat(job, number=1, repeat=int(sys.argv[1])))
rows = torch.cat(job()).T[[int(row) for row in sys.argv[2:]]]
print(json.dumps({"ms": 1e3 * best, "version": torch.__version__, "values": rows.ravel().tolist()}))
