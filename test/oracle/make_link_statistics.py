"""Computes the values of test/fixtures/link-statistics.json again: make_link_statistics.py [FILE TO WRITE]

To add a case, put its name, channel, grid and options in that file first. The routes are not the product's: the
correlation is a sum over angles, Doppler shifts are finite differences, and the first crossing comes from a dense scan.
"""

import json
import sys
from pathlib import Path

import geometry
import numpy as np
import oracle
from scipy import integrate, optimize, special

FIXTURE = Path(__file__).parent.parent / "fixtures" / "link-statistics.json"
TICK = 1e-6


def k_factor(channel):
    return channel.get("lineOfSight", {}).get("kFactor", 0)


def lengths(channel, t, later):
    """Rows of x, y, the direct ray's length and the satellite's, in metres, at each t + later."""
    spec, none = channel.get("transmitter", {}), np.zeros(len(later))
    direct = geometry.direct_length(channel, t + later) if "lineOfSight" in channel else none

    def ends(seconds):
        return geometry.satellite_gain(spec, [round((t + seconds / 2) / 1e-9)], [round(seconds / 2e-9)], 1e-9)

    common = [ends(seconds).item() for seconds in later] if "altitude" in spec else none
    return np.array([*geometry.place(channel["motion"], t + later), direct, common])


def rates(channel, t):
    before, after = lengths(channel, t, np.array([-TICK, TICK])).T
    return (after - before) / (2 * TICK)


def arrivals(channel, reach):
    scattering = channel.get("scattering", {"kind": "isotropic"})
    return oracle.arrivals({"kind": "isotropic"} if scattering["kind"] == "none" else scattering, reach)


def correlation(channel, across):
    x, y, direct, common = 2 * np.pi / oracle.wavelength(channel) * across
    scattered = special.j0(np.hypot(x, y))
    if channel.get("scattering", {"kind": "none"})["kind"] != "none":
        angles, powers = arrivals(channel, np.hypot(x, y).max())
        angles, powers = angles[powers > 1e-20], powers[powers > 1e-20]
        scattered = np.exp(1j * (np.multiply.outer(x, np.cos(angles)) + np.multiply.outer(y, np.sin(angles)))) @ powers
    share = 1 if channel.get("scattering", {}).get("kind") == "none" else k_factor(channel) / (k_factor(channel) + 1)
    return ((1 - share) * scattered + share * np.exp(-1j * direct)) * np.exp(-1j * common)


def crossings(channel, t, level_db):
    """From the joint density of the envelope and its slope: given the phase, the slope is Gaussian."""
    x, y, direct, _ = rates(channel, t) / oracle.wavelength(channel)
    angles, powers = arrivals(channel, 0)
    shifts, k, level = x * np.cos(angles) + y * np.sin(angles), k_factor(channel), 10 ** (level_db / 20)
    mean = powers @ shifts
    deviation = 2 * np.pi * np.sqrt(powers @ (shifts - mean) ** 2 / (2 * (k + 1)))
    ray = np.sqrt(k / (k + 1))

    def flux(u):
        drift = 2 * np.pi * (-direct - mean) * ray * np.sin(u)
        z = drift / deviation
        rising = deviation * np.exp(-z * z / 2) / np.sqrt(2 * np.pi) + drift * special.ndtr(z)
        return (k + 1) * level / np.pi * np.exp(-(k + 1) * abs(level * np.exp(1j * u) - ray) ** 2) * rising

    bends = [-0.1, -0.01, 0, 0.01, 0.1]
    rate = integrate.quad(flux, -np.pi, np.pi, points=bends, epsabs=0, epsrel=1e-11, limit=200)[0]
    return rate, special.chndtr(2 * (k + 1) * level**2, 2, 2 * k) / rate


def decorrelation(channel, t, threshold, within):
    """None if it does not happen within so many seconds."""
    # A satellite turns every ray alike.
    channel = {key: value for key, value in channel.items() if "altitude" not in str(value)}

    def excess(later):
        return abs(correlation(channel, lengths(channel, t, later) - lengths(channel, t, np.zeros(1)))) - threshold

    scan = np.linspace(0, within, 501)
    down = np.flatnonzero(excess(scan) <= 0)
    if len(down) == 0:
        return None
    return optimize.brentq(lambda later: excess(np.array([later]))[0], scan[down[0] - 1], scan[down[0]], xtol=1e-14)


def prediction(channel, t, pilots, spacing, horizon, snrDb, age):
    later, noise = np.append(-spacing * np.arange(pilots), horizon), 10 ** (-snrDb / 10) * np.eye(pilots)

    def covariance(rows):
        return correlation(channel, rows[:, :, None] - rows[:, None, :])

    true, steady = covariance(lengths(channel, t, later)), covariance(np.outer(rates(channel, t - age), later))

    def error(w):
        return (1 - 2 * w.conj() @ true[:-1, -1] + w.conj() @ (true[:-1, :-1] + noise) @ w).real

    def wiener(assumed):
        return np.linalg.solve(assumed[:-1, :-1] + noise, assumed[:-1, -1])

    return error(np.eye(pilots)[0]), error(wiener(true)), error(wiener(steady))


def answered(case):
    channel, rows = case["channel"], []
    for t in oracle.row_indices(case["grid"]) * channel["samplePeriod"]:
        row = dict(zip(("hold", "best", "steady"), prediction(channel, t, **case["prediction"]), strict=False))
        if options := case.get("statistics"):
            row["crossingRate"], row["fadeDuration"] = crossings(channel, t, options["levelDb"])
            row["decorrelationTime"] = decorrelation(channel, t, options["threshold"], case["within"])
        rows.append(row)
    return {**case, "expected": {key: [row[key] and float(f"{row[key]:.10g}") for row in rows] for key in rows[0]}}


fixture = json.loads(FIXTURE.read_text())
lines = ",\n".join(json.dumps(answered(case)) for case in fixture["cases"])
target = Path(sys.argv[1]) if len(sys.argv) > 1 else FIXTURE
target.write_text(f'{{"about": {json.dumps(fixture["about"])}, "cases": [\n{lines}\n]}}\n')
