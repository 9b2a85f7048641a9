"""Times the spectrogram of workloads.js in PyTorch, on every core, in parts that stay in the cache.

Usage: python3 torch_peer.py REPEATS ROW...
Prints the best milliseconds, and those rows. Its parts are not joined or centred on the clock.
"""
import json
import sys
import timeit

import torch

BINS, HOP, PART = 1024, 256, 256

n = torch.arange(2**22)
angles = (n * n % 1_000_003).double() * (2 * torch.pi / 1_000_003)
frames = torch.complex(angles.cos(), angles.sin()).to(torch.complex64).unfold(0, BINS, HOP)
window = torch.hann_window(BINS)
window /= window.norm()


def power(part: torch.Tensor) -> torch.Tensor:
    squares = torch.view_as_real(torch.fft.fft(part * window)).square_()
    return squares[..., 0] + squares[..., 1]


def job() -> list[torch.Tensor]:
    return [power(part) for part in frames.split(PART)]


best = min(timeit.repeat(job, number=1, repeat=int(sys.argv[1])))
rows = torch.cat(job())[[int(row) for row in sys.argv[2:]]].roll(BINS // 2, 1)
print(json.dumps({"ms": 1e3 * best, "version": torch.__version__, "values": rows.ravel().tolist()}))
