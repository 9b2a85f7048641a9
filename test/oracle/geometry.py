"""Routes and transmitters, straight from their definitions, with the satellite's distances in 40 digits."""

from decimal import Decimal, getcontext

import numpy as np
import oracle
from scipy import special

getcontext().prec = 40
EARTH = 6_371_000


def place(motion, t):
    """[x, y] at each time."""
    if "headings" in motion:
        parts = [
            {"times": motion["times"], "speeds": motion["speeds"] * f(motion["headings"])} for f in (np.cos, np.sin)
        ]
        return np.array([oracle.travelled(part, t / 2, t / 2) for part in parts])
    heading = motion.get("heading", 0)
    return np.multiply.outer([np.cos(heading), np.sin(heading)], oracle.travelled(motion, t / 2, t / 2))


def cosine(x):
    total, term = Decimal(0), Decimal(1)
    for n in range(2, 80, 2):
        total, term = total + term, -term * x * x / (n * (n - 1))
    return total


def satellite_gain(spec, n, k, ts):
    """D at sample n + k less D at sample n - k."""
    radius, top = EARTH + spec["altitude"], spec.get("maxElevation", np.pi / 2)
    tilt, radius = Decimal(np.arccos(EARTH / radius * np.cos(top)) - top), Decimal(radius)
    omega, across = (Decimal("3.986004418e14") / radius**3).sqrt(), 2 * EARTH * radius * cosine(tilt)

    def distance(sample):
        angle = omega * (int(sample) * Decimal(ts) - Decimal(spec.get("closestAt", 0)))
        return (EARTH**2 + radius**2 - across * cosine(angle)).sqrt()

    return np.array([[float(distance(row + lag) - distance(row - lag)) for lag in k] for row in n])


def direct_length(channel, t):
    spec, (x, y) = channel.get("transmitter", {}), place(channel["motion"], t)
    if "position" in spec:
        east, north, *up = spec["position"]
        return np.sqrt((x - east) ** 2 + (y - north) ** 2 + sum(up) ** 2)
    if "spacing" in spec:
        passed, along = np.divmod(oracle.travelled(channel["motion"], t / 2, t / 2), spec["spacing"])

        def beside(metres):
            return np.hypot(spec["offset"], metres - spec["spacing"] / 2)

        return (-1) ** passed * (beside(along) - beside(0))
    angle = channel["lineOfSight"].get("angle", 0)
    return -x * np.cos(angle) - y * np.sin(angle)


def autocorrelation(channel, grid):
    ts, eta = channel["samplePeriod"], 2 * np.pi / oracle.wavelength(channel)
    n, k = oracle.row_indices(grid), np.arange(oracle.max_lag(grid) + 1)
    later, earlier = np.add.outer(n, k) * ts, np.subtract.outer(n, k) * ts
    dx, dy = eta * (place(channel["motion"], later) - place(channel["motion"], earlier))
    scattering = channel.get("scattering", {"kind": "isotropic"})
    lags = special.j0(np.hypot(dx, dy)).astype(complex)
    if scattering["kind"] not in ("isotropic", "none"):
        angles, powers = oracle.arrivals(scattering, np.hypot(dx, dy).max())
        lags = sum(p * np.exp(1j * (dx * np.cos(b) + dy * np.sin(b))) for b, p in zip(angles, powers, strict=False))
    if "lineOfSight" in channel:
        scattered = 0 if scattering["kind"] == "none" else 1 / (1 + channel["lineOfSight"]["kFactor"])
        ray = np.exp(1j * eta * (direct_length(channel, earlier) - direct_length(channel, later)))
        lags = scattered * lags + (1 - scattered) * ray
    if "altitude" in channel.get("transmitter", {}):
        lags *= np.exp(-1j * eta * satellite_gain(channel["transmitter"], n, k, ts))
    return lags
