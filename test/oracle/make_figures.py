"""Writes test/fixtures/fig-2.json: the paper's equation 27 with the values of its Fig. 2, by SciPy."""

import json
from pathlib import Path

import numpy as np
from scipy.special import j0

SPEED, ACCELERATION, PERIOD = 20, 10, 5e-3
WAVENUMBER = 2 * np.pi * 2e9 / 299_792_458

n, k = np.arange(-100, 101, 20), np.arange(-10, 11)
values = j0(WAVENUMBER * 2 * k * PERIOD * (SPEED + ACCELERATION * n[:, None] * PERIOD))
fixture = {"n": n.tolist(), "k": k.tolist(), "values": values.round(6).tolist()}
(Path(__file__).parent.parent / "fixtures" / "fig-2.json").write_text(json.dumps(fixture) + "\n")
