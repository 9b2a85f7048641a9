"""Times a million samples at 30.72 MHz through EVA with 70 Hz of Doppler, as an expert would write it in SciPy.

Each tap is 32 sinusoids, summed every 1,024 samples. A block is filtered by FFT with the response at each of its ends,
and the two are cross-faded. The fractional delays are 16 points long, where ours are 64.
Prints the best milliseconds of REPEATS, and the largest error at some samples against the plain sum.
"""

import json
import sys
import time

import numpy as np
from scipy import fft

LENGTH, RATE, BLOCK, WIDTH = 10**6, 30.72e6, 1024, 16
DELAYS = RATE * 1e-9 * np.array([0, 30, 150, 310, 370, 710, 1090, 1730, 2510])
SHARES = 10 ** (np.array([0, -1.5, -1.4, -3.6, -0.6, -9.1, -7, -12, -16.9]) / 10)
SPAN, COUNT = int(DELAYS[-1]) + WIDTH + 1, LENGTH // BLOCK + 1

random = np.random.default_rng(0)
OMEGAS = 2 * np.pi * 70 / RATE * np.cos(random.uniform(0, np.pi, (9, 32, 1)))
STARTS = random.uniform(0, 2 * np.pi, OMEGAS.shape)
SENT = np.exp(2j * np.pi * random.random(LENGTH)).astype(np.complex64)
AWAY = np.arange(SPAN) - WIDTH / 2 - DELAYS[:, None]
FILTERS = (np.sinc(AWAY) * np.cos(np.pi * AWAY / WIDTH) ** 2 * (abs(AWAY) < WIDTH / 2)).astype(np.float32)
FADE = np.linspace(0, 1, BLOCK, endpoint=False, dtype=np.float32)


def gains(n):
    return np.exp(1j * (OMEGAS * n + STARTS)).sum(1).T * np.sqrt(SHARES / SHARES.sum() / 32)


def transmit():
    size = fft.next_fast_len(BLOCK + SPAN)
    taps, knots = fft.fft(FILTERS, size), gains(np.arange(COUNT + 1) * BLOCK).astype(np.complex64)
    blocks = np.lib.stride_tricks.sliding_window_view(np.pad(SENT, (SPAN, BLOCK)), BLOCK + SPAN)[::BLOCK]
    out = np.empty((COUNT, BLOCK), np.complex64)
    for at in range(0, COUNT, 32):
        spectra, responses = fft.fft(blocks[at : at + 32], size), knots[at : at + 33] @ taps
        early = fft.ifft(spectra * responses[:-1], overwrite_x=True)[:, SPAN : SPAN + BLOCK]
        late = fft.ifft(spectra * responses[1:], overwrite_x=True)[:, SPAN : SPAN + BLOCK]
        out[at : at + 32] = early + FADE * (late - early)
    return out.ravel()[:LENGTH]


best = np.inf
for _ in range(int(sys.argv[1])):
    begun = time.perf_counter()
    received = transmit()
    best = min(best, time.perf_counter() - begun)
n = np.arange(SPAN, LENGTH, 4999)
plain = (gains(n) * (SENT[n[:, None] - np.arange(SPAN)] @ FILTERS.T)).sum(1)
print(json.dumps({"ms": 1e3 * best, "gap": float(abs(received[n] - plain).max())}))
