"""Antennas, clustered delay lines, a transmitter that moves and the ionosphere, straight from their definitions."""

import json
from pathlib import Path

import geometry
import numpy as np
import oracle

CDL = json.loads((Path(__file__).parent / "cluster-profiles.json").read_text())
CORRELATIONS = {"low": (0, 0), "medium": (0.3, 0.9), "mediumA": (0.3, 0.3874), "high": (0.9, 0.9)}


def position(motion, t):
    x, y = geometry.place(motion, np.asarray(t, float))
    return x + 1j * y


def array_response(array, azimuth, zenith):
    """Each element's field, vertical then horizontal, times its phase: (2, elements, directions)."""
    array = {"columns": array} if isinstance(array, int) else array
    rows, columns, local = array.get("rows", 1), array.get("columns", 1), azimuth - array.get("bearing", 0)
    gain = np.ones_like(local)
    if array.get("pattern") == "38.901":
        off_axis = np.degrees(np.angle(np.exp(1j * local))), np.degrees(zenith) - 90
        gain = 10 ** ((8 - np.minimum(sum(np.minimum(12 * (a / 65) ** 2, 30) for a in off_axis), 30)) / 20)
    slant, column, row = (
        a.reshape(-1, 1) for a in np.meshgrid(array.get("slants", [0]), range(columns), range(rows), indexing="ij")
    )
    path = (column - (columns - 1) / 2) * np.sin(zenith) * np.sin(local) + ((rows - 1) / 2 - row) * np.cos(zenith)
    return np.array([np.cos(slant), np.sin(slant)]) * gain * np.exp(2j * np.pi * array.get("spacing", 0.5) * path)


def cdl_covariance(channel, t1, t2):
    """E g[u,s](t1) conj(g[u',s'](t2)) of each cluster: (clusters, receive, transmit, receive, transmit)."""
    profile, antennas = CDL["profiles"][channel["multipath"]["profile"]], channel.get("antennas", {})
    moved = (position(channel["motion"], t1) - position(channel["motion"], t2)) / oracle.wavelength(channel)
    offsets, (asd, asa, zsd, zsa) = np.array(CDL["rayOffsets"]), profile["spreads"]

    def end(side, azimuths, zeniths):
        azimuth, zenith = (np.radians(a).ravel() for a in np.meshgrid(azimuths, zeniths))
        doppler = np.exp(2j * np.pi * np.sin(zenith) * (moved * np.exp(-1j * azimuth)).real * (side == "receive"))
        return array_response(antennas.get(side, 1), azimuth, zenith), doppler / len(azimuth)

    leak, result = 10 ** (-profile["xprDb"] / 10), []
    for _, power, aod, aoa, zod, zoa in profile["clusters"]:
        ends = (
            end("receive", aoa + asa * offsets, zoa + zsa * offsets),
            end("transmit", aod + asd * offsets, zod + zsd * offsets),
        )
        receive, transmit = (np.einsum("pud,pvd,d->puv", f, f.conj(), weight) for f, weight in ends)
        result.append(10 ** (power / 10) * np.einsum("pq,puv,qst->usvt", [[1, leak], [leak, 1]], receive, transmit))
    if direct := profile.get("directRay"):
        _, power, aod, aoa, zod, zoa = direct
        (receive, doppler), (transmit, _) = end("receive", [aoa], [zoa]), end("transmit", [aod], [zod])
        g = np.einsum("p,pu,ps->us", [1, -1], receive[..., 0], transmit[..., 0])
        result[0] = result[0] + 10 ** (power / 10) * doppler[0] * np.multiply.outer(g, g.conj())
    return np.array(result) / sum(10 ** (row[1] / 10) for row in profile["clusters"] + ([direct] if direct else []))


def kronecker_covariance(antennas):
    """The same for any tap of unit power that has no direct ray: (receive, transmit, receive, transmit)."""
    given = antennas.get("correlation", "low")
    alpha, beta = CORRELATIONS[given] if isinstance(given, str) else (given["transmit"], given["receive"])

    def end(count, far):
        apart = np.subtract.outer(range(count), range(count)) / max(count - 1, 1)
        return float(far) ** (apart**2)

    return np.einsum("uv,st->usvt", end(antennas.get("receive", 1), beta), end(antennas.get("transmit", 1), alpha))


def two_mobiles(channel, grid, later, earlier):
    source, eta = channel["transmitter"], 2 * np.pi / oracle.wavelength(channel)
    shared = {name: channel[name] for name in ("carrierFrequency", "samplePeriod")}
    ends = [
        {**shared, **{name: end[name] for name in ("motion", "scattering") if name in end}} for end in (channel, source)
    ]
    scattered = np.prod([geometry.autocorrelation(end, grid) for end in ends], axis=0)
    if not (los := channel.get("lineOfSight")):
        return scattered
    x, y, z = (*source["position"], 0)[:3]

    def apart(t):
        return np.hypot(abs(complex(x, y) + position(source["motion"], t) - position(channel["motion"], t)), z)

    return (scattered + los["kFactor"] * np.exp(-1j * eta * (apart(later) - apart(earlier)))) / (los["kFactor"] + 1)


def ionosphere(taps, tau):
    powers = np.array([10 ** (tap["powerDb"] / 10) for tap in taps])
    each = [
        np.exp(2j * np.pi * tap["doppler"].get("shift", 0) * tau - (np.pi * tap["doppler"]["spread"] * tau) ** 2 / 2)
        for tap in taps
    ]
    return np.tensordot(powers / powers.sum(), each, 1)


def takes(channel):
    return "multipath" in channel or channel.get("transmitter", {}).get("kind") == "mobile"


def autocorrelation(channel, grid):
    """Of the first pair of antennas."""
    n, k = oracle.row_indices(grid), np.arange(oracle.max_lag(grid) + 1)
    later, earlier = (times * channel["samplePeriod"] for times in (np.add.outer(n, k), np.subtract.outer(n, k)))
    if "transmitter" in channel:
        return two_mobiles(channel, grid, later, earlier)
    if "taps" in channel["multipath"]:
        return ionosphere(channel["multipath"]["taps"], later - earlier)
    return np.vectorize(lambda t1, t2: cdl_covariance(channel, t1, t2)[:, 0, 0, 0, 0].sum())(later, earlier)
