"""Float64 answers for docs/model.md, by routes the product does not take.

The autocorrelation integrates the plane waves over angle directly (no Bessel
series, no table), and distances come from exact piecewise polynomials.
"""

import numpy as np
from scipy import special
from scipy.interpolate import make_interp_spline

C = 299_792_458.0


def wavelength(channel):
    return C / channel["carrierFrequency"]


def speed(motion, t):
    if "times" in motion:
        return np.interp(t, motion["times"], motion["speeds"])
    return motion["speed"] + motion.get("acceleration", 0) * np.asarray(t)


def travelled(motion, t, tau):
    """Metres covered between t - tau and t + tau."""
    if "times" not in motion:
        return 2 * tau * speed(motion, t)
    ts, vs = np.array(motion["times"], float), np.array(motion["speeds"], float)
    area = make_interp_spline(ts, vs, k=1).antiderivative()

    def at(u):
        inside = np.clip(u, ts[0], ts[-1])
        return area(inside) + (u - inside) * np.where(u < ts[0], vs[0], vs[-1])

    return at(t + tau) - at(t - tau)


def _panels(edges, per_radian):
    """Gauss-Legendre nodes and weights, with a panel boundary at every edge."""
    u, w = np.polynomial.legendre.leggauss(24)
    cuts = np.concatenate(
        [np.linspace(a, b, int((b - a) * per_radian) + 2)[:-1] for a, b in zip(edges, edges[1:], strict=False)]
        + [[edges[-1]]]
    )
    half = np.diff(cuts)[:, None] / 2
    return (cuts[:-1, None] + half * (u + 1)).ravel(), (half * w).ravel()


def arrivals(s, x_max):
    """Angles and powers (sum 1) that integrate exp(i x cos) exactly up to x_max."""
    kind, fine = s["kind"], 40 + x_max / 16
    if kind == "mixture":
        total = sum(c["weight"] for c in s["clusters"])
        parts = [(arrivals(c["scattering"], x_max), c["weight"] / total) for c in s["clusters"]]
        return np.concatenate([a for (a, _), _ in parts]), np.concatenate([p * g for (_, p), g in parts])
    if kind == "table":
        a = np.array(s["angles"], float)
        beta, w = _panels(np.append(a, a[0] + 2 * np.pi), fine)
        w = w * np.interp(beta, a, s["powers"], period=2 * np.pi)
        return beta, w / w.sum()
    reach = s["halfWidth"] if kind == "sector" else np.pi
    d, w = _panels([-reach, 0, reach], fine)
    wraps = d[:, None] + 2 * np.pi * np.arange(-8, 9)
    if kind == "vonMises":
        w = w * np.exp(s["concentration"] * (np.cos(d) - 1))
    elif kind == "laplacian":
        w = w * np.exp(-np.sqrt(2) * abs(wraps) / s["spread"]).sum(1)
    elif kind == "gaussian":
        w = w * np.exp(-0.5 * (wraps / s["spread"]) ** 2).sum(1)
    return d + s.get("meanAngle", 0), w / w.sum()


def correlation(channel, x):
    """C(x), the correlation at a displacement of x radians along the heading."""
    s = channel.get("scattering", {"kind": "isotropic"})
    heading = channel["motion"].get("heading", 0)
    if s["kind"] == "isotropic":
        c = special.j0(x) + 0j
    else:
        beta, p = arrivals(s, abs(x).max())
        along = np.cos(beta - heading)
        c = np.array([np.exp(1j * np.outer(row, along)) @ p for row in np.atleast_2d(x)]).reshape(x.shape)
    if los := channel.get("lineOfSight"):
        k = los["kFactor"]
        c = (c + k * np.exp(1j * x * np.cos(los["angle"] - heading))) / (k + 1)
    return c


def row_indices(grid):
    return grid.get("start", 0) + grid.get("hop", 1) * np.arange(grid["rows"])


def max_lag(grid):
    return grid["maxLag"] if "maxLag" in grid else (grid["bins"] - 1) // 2


def autocorrelation(channel, grid):
    ts = channel["samplePeriod"]
    t, tau = row_indices(grid)[:, None] * ts, np.arange(max_lag(grid) + 1) * ts
    return correlation(channel, 2 * np.pi / wavelength(channel) * travelled(channel["motion"], t, tau))


def window(spec, reach):
    """w[0..reach]."""
    u = np.arange(reach + 1) / (reach + 1)
    kind = spec if isinstance(spec, str) else spec["kind"]
    if kind == "kaiser":
        return special.i0(spec["beta"] * np.sqrt(1 - u * u)) / special.i0(spec["beta"])
    if kind == "gaussian":
        return np.exp(-0.5 * (u / spec["sigma"]) ** 2)
    if kind == "bartlett":
        return 1 - u
    terms = {
        "rectangular": [1],
        "hann": [0.5, 0.5],
        "hamming": [0.54, 0.46],
        "blackmanHarris": [0.35875, 0.48829, 0.14128, 0.01168],
    }[kind]
    return sum(a * np.cos(np.pi * m * u) for m, a in enumerate(terms))


def transform(lags, grid, ts):
    tapered = lags * window(grid.get("window", "hann"), lags.shape[1] - 1)
    return 2 * ts * np.fft.fftshift(np.fft.hfft(tapered, grid["bins"], axis=1), axes=1)


def band_spectrum(channel, grid):
    """The sum that defines the spectrum, term by term at each of the band's frequencies."""
    ts, lags = channel["samplePeriod"], autocorrelation(channel, grid)
    k = np.arange(lags.shape[1])
    tapered = lags * window(grid.get("window", "hann"), k[-1]) * np.where(k, 2, 1)
    hertz = np.linspace(*grid["band"], grid["bins"], endpoint=False)
    return 2 * ts * np.array([(tapered @ np.exp(-4j * np.pi * ts * f * k)).real for f in hertz]).T


def spectrum(channel, grid):
    if "band" in grid:
        return band_spectrum(channel, grid)
    return transform(autocorrelation(channel, grid), grid, channel["samplePeriod"])


def ambiguity(x, reference, ts, delays, dopplers):
    """One row for each delay, in samples."""
    n = np.arange(len(x))

    def padded(at):
        return np.where((at >= 0) & (at < len(reference)), reference[np.clip(at, 0, len(reference) - 1)], 0)

    sums = np.array([x * padded(n - d).conj() for d in delays]) @ np.exp(-2j * np.pi * ts * np.outer(n, dopplers))
    return abs(sums) ** 2 / (np.vdot(x, x).real * np.vdot(reference, reference).real)
