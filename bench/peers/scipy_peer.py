"""Times a workload as an expert would write it in SciPy, on every core.

The output array is reused, as in a live view: first touching fresh memory can cost more than the work.
Usage: python3 scipy_peer.py spectrum|wigner|choiWilliams|reassigned|ambiguity REPEATS ROW...
Prints the best milliseconds, and those rows of the last repeat.
"""

import json
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import scipy
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft, special

BINS, HALF, TS, BLOCK = 4096, 2048, 5e-4, 32
OUT = np.empty((BINS, BINS), np.float32)


def by_blocks(rows, fill):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(lambda r: fill(OUT[r : r + BLOCK], r), range(0, rows, BLOCK)))
    return OUT


def spectrum(repeat):
    """2,048 rows, hop 4, Hann; 2 GHz, from 20 m/s, 10 m/s^2, isotropic."""
    k = np.arange(HALF + 1)
    window = TS * (1 + np.cos(np.pi * k / HALF))
    steps = 4 * np.pi * TS * (20 + repeat / 10 + 10 * 4 * TS * np.arange(2048)) * 2e9 / 299_792_458

    def fill(out, r):
        lags = special.j0(np.outer(steps[r : r + BLOCK], k)) * window
        half = fft.dct(lags.astype(np.float32), 1, axis=1)
        out[:, HALF:], out[:, :HALF] = half[:, :-1], half[:, :0:-1]

    return lambda: by_blocks(2048, fill)


def chirp_at(repeat):
    return np.exp(1j * (1 + repeat / 100) * np.arange(BINS) ** 2 / (2 * BINS)).astype(np.complex64)


def wigner(repeat):
    """The full Wigner-Ville distribution of a complex chirp of 4,096 samples, not oversampled."""
    spans = sliding_window_view(np.pad(chirp_at(repeat), HALF), HALF)
    scale = (2 * TS * (-1.0) ** np.arange(HALF)).astype(np.float32)  # the sign centres the axis

    def fill(out, r):
        ahead, behind = spans[HALF + r : HALF + r + BLOCK], spans[r + 1 : r + 1 + BLOCK, ::-1]
        out[:] = fft.hfft(ahead * behind.conj() * scale, BINS, axis=1)

    return lambda: by_blocks(BINS, fill)


def ambiguity(repeat):
    """2^20 samples of a chirp, 256 delays by 256 Dopplers a cell of resolution apart: one FFT for each delay."""
    n = np.arange(2**20)
    x = np.exp(2j * np.pi * (n * n * (1 + 2 * repeat) % 1_000_003) / 1_000_003).astype(np.complex64)
    delayed = sliding_window_view(np.pad(x.conj(), (255, 0)), len(x))[::-1]
    out = OUT.reshape(-1, 256)  # the map fills the first 16 rows

    def fill(delay):
        sums = fft.fft(x * delayed[delay], overwrite_x=True)
        out[delay] = abs(np.r_[sums[-128:], sums[:128]] / len(x)) ** 2

    def run():
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(fill, range(256)))
        return OUT

    return run


def choi_williams(repeat):
    """4,096 rows x 1,024 bins of the same chirp, smoothing 128, selectivity 1. Lags are convolved in time by FFT."""
    chirp = chirp_at(repeat)

    def job():
        k, p = np.arange(512)[:, None], np.arange(-128, 129)
        g = (1 + np.cos(np.pi * p / 129)) * np.exp(-(p**2) / (16 * np.maximum(k, 1e-9) ** 2))
        g = (g / g.sum(1, keepdims=True) * TS * (1 + np.cos(np.pi * k / 512)) * (-1.0) ** k).astype(np.float32)
        spans, size = sliding_window_view(np.pad(chirp, 511), BINS), fft.next_fast_len(BINS + 256)
        lags = fft.fft(spans[511:] * spans[511::-1].conj(), size, workers=-1, overwrite_x=True)
        lags *= fft.fft(g, size, workers=-1)
        lags = fft.ifft(lags, workers=-1, overwrite_x=True)[:, 128 : 128 + BINS]
        return fft.hfft(np.ascontiguousarray(lags.T), 1024, workers=-1)

    return job


def reassigned(repeat):
    """4,096 rows x 1,024 bins of the same chirp, Hann. Power that leaves the grid is kept in its end rows."""
    k = np.arange(-512, 512)
    w = (1 + np.cos(np.pi * k / 512)) / 2
    windows = np.array([w, k * w, -np.pi / 1024 * np.sin(np.pi * k / 512)], np.float32) * np.float32(
        np.sqrt(TS / (w @ w))
    )
    frames, powers = sliding_window_view(np.pad(chirp_at(repeat), 512), 1024), OUT[:1024].reshape(BINS, 1024)

    def job():
        cells = np.empty((BINS, 1024), np.int32)

        def fill(_, r):
            plain, timed, sloped = fft.fft(frames[r : r + BLOCK] * windows[:, None], overwrite_x=True)
            power = powers[r : r + BLOCK] = plain.real**2 + plain.imag**2 + 1e-30
            inverse = plain.conj() / power
            row = np.clip(
                np.rint((timed * inverse).real) + np.arange(r, r + BLOCK, dtype=np.float32)[:, None], 0, BINS - 1
            )
            column = np.arange(512, 1536) - np.rint((sloped * inverse).imag * (512 / np.pi)).clip(-1e6, 1e6).astype(
                np.int32
            )
            cells[r : r + BLOCK] = row.astype(np.int32) * 1024 + (column & 1023)

        by_blocks(BINS, fill)
        return np.bincount(cells.ravel(), powers.ravel(), BINS * 1024).reshape(BINS, 1024)

    return job


def timed(job):
    start = time.perf_counter()
    result = job()
    return time.perf_counter() - start, result[[int(row) for row in sys.argv[3:]]]


if __name__ == "__main__":
    workload = {
        "spectrum": spectrum,
        "wigner": wigner,
        "choiWilliams": choi_williams,
        "reassigned": reassigned,
        "ambiguity": ambiguity,
    }[sys.argv[1]]
    runs = [timed(workload(repeat)) for repeat in range(int(sys.argv[2]))]
    best, rows = min(seconds for seconds, _ in runs), runs[-1][1]
    print(json.dumps({"ms": 1e3 * best, "version": scipy.__version__, "values": rows.ravel().tolist()}))
