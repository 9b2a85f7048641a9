"""Computes the values of test/fixtures/distributions.json again: make_distributions.py [FILE TO WRITE]

The record is complex, at one sample a second. To add a case, put its options in that file first.
"""

import json
import sys
from pathlib import Path

import numpy as np
from oracle import row_indices, transform, window

FIXTURE = Path(__file__).parent.parent / "fixtures" / "distributions.json"


def at(x, i):
    return np.where((i >= 0) & (i < len(x)), x[np.clip(i, 0, len(x) - 1)], 0)


def cohen(x, grid):
    """Choi-Williams or Born-Jordan, of the record taken as it is."""
    k, p = np.arange(grid["bins"] // 2), np.arange(-grid["smoothing"], grid["smoothing"] + 1)[:, None]
    if grid["kind"] == "choiWilliams":
        kernel = np.exp(-grid.get("selectivity", 1) * p**2 / (16 * np.maximum(k, 1e-9) ** 2))
    else:
        kernel = abs(p) <= k
    g = window("hann", grid["smoothing"])[abs(p)] * kernel
    g /= g.sum(0)
    lags = np.array([(g * at(x, n - p + k) * at(x, n - p - k).conj()).sum(0) for n in row_indices(grid)])
    return transform(lags, grid, 1)


def reassigned(x, grid):
    """With a Hann window, and no limit on how far a cell moves."""
    bins, reach, n = grid["bins"], grid["bins"] // 2 - 1, row_indices(grid)
    k = np.arange(-reach, reach + 1)
    w, slope = window("hann", reach)[abs(k)], -np.pi / (2 * (reach + 1)) * np.sin(np.pi * k / (reach + 1))
    basis = np.exp(-2j * np.pi * np.outer(k, np.arange(bins) - bins // 2) / bins)
    plain, timed, sloped = ((at(x, n[:, None] + k) * v) @ basis for v in (w, k * w, slope))
    row = np.arange(len(n))[:, None] + np.rint((timed / plain).real / grid["hop"]).astype(int)
    column = (np.arange(bins) - np.rint((sloped / plain).imag * bins / (2 * np.pi)).astype(int)) % bins
    out, inside = np.zeros(plain.shape), (row >= 0) & (row < len(n))
    np.add.at(out, (row[inside], column[inside]), (abs(plain) ** 2 / (w @ w))[inside])
    return out


fixture = json.loads(FIXTURE.read_text())
record = np.array(fixture["real"]) + 1j * np.array(fixture["imag"])
for case in fixture["cases"]:
    values = (reassigned if case["options"]["kind"] == "reassigned" else cohen)(record, case["options"])
    case["values"] = [float(f"{value:.11g}") for value in values.ravel()]
Path(sys.argv[1] if len(sys.argv) > 1 else FIXTURE).write_text(json.dumps(fixture) + "\n")
