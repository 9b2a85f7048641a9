"""Computes the values of test/fixtures/vectors.json again: make_vectors.py [FILE TO WRITE]

To add a case, put its name, channel and grid in that file first.
"""

import json
import sys
from pathlib import Path

import geometry
import links
import numpy as np
import oracle

FIXTURE = Path(__file__).parent.parent / "fixtures" / "vectors.json"


def sampled(length, always=()):
    """Every index of a short row. Of a long one, a spread and those that are `always` wanted."""
    if length <= 32:
        return list(range(length))
    spread = np.linspace(0, length - 1, 25).astype(int)
    return sorted({int(index) for index in (*spread, length // 2 + 1, *always)})


def rounded(rows):
    return [[float(f"{value:.13g}") for value in row] for row in rows]


def vector(case):
    name, channel, grid = case["name"], case["channel"], case["grid"]
    has_geometry = links.takes(channel) or "transmitter" in channel or "headings" in channel["motion"]
    lags = (links if links.takes(channel) else geometry if has_geometry else oracle).autocorrelation(channel, grid)
    spectrum = oracle.transform(lags, grid, channel["samplePeriod"]) if has_geometry else oracle.spectrum(channel, grid)
    lag_indices = sampled(lags.shape[1])
    # Round-off picks between the twin peaks of an even row, so a case keeps the bins that it has.
    bin_indices = case.get("binIndices") or sampled(grid["bins"], spectrum.argmax(axis=1))
    return {
        "name": name,
        "channel": channel,
        "grid": grid,
        "lagIndices": lag_indices,
        "real": rounded(lags.real[:, lag_indices]),
        "imag": rounded(lags.imag[:, lag_indices]),
        "binIndices": bin_indices,
        "spectrum": rounded(spectrum[:, bin_indices]),
    }


fixture = json.loads(FIXTURE.read_text())
lines = ",\n".join(json.dumps(vector(case)) for case in fixture["cases"])
target = Path(sys.argv[1]) if len(sys.argv) > 1 else FIXTURE
target.write_text(f'{{"about": {json.dumps(fixture["about"])}, "cases": [\n{lines}\n]}}\n')
