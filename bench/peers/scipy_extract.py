"""Times the extraction of workloads.js by SciPy's stft and istft, on every core.

Usage: python3 scipy_extract.py REPEATS FIRST COUNT
Prints the best milliseconds, and the real parts of so many samples.
"""

import json
import sys
import timeit

import numpy as np
import scipy
from scipy import fft, signal

LENGTH, BINS, LOW, HIGH = 2**20, 1024, 100.5 / 1024, 300.5 / 1024

n = np.arange(LENGTH)
samples = np.exp(2j * np.pi * (n * n % 1_000_003) / 1_000_003).astype(np.complex64)
framing = {"window": "hann", "nperseg": BINS, "noverlap": 3 * BINS // 4}


def job() -> np.ndarray:
    with fft.set_workers(-1):
        frequencies, _, cells = signal.stft(samples, return_onesided=False, **framing)
        cells[(frequencies < LOW) | (frequencies > HIGH)] = 0
        return signal.istft(cells, input_onesided=False, **framing)[1]


repeats, first, count = map(int, sys.argv[1:])
best = min(timeit.repeat(job, number=1, repeat=repeats))
values = job().real[first : first + count].tolist()
print(json.dumps({"ms": 1e3 * best, "version": scipy.__version__, "values": values}))
