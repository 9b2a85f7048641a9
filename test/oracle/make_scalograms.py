"""Makes test/fixtures/scalograms.json: make_scalograms.py [FILE TO WRITE]

It needs PyWavelets 1.9 or later. Each case has the definition's sum, and what PyWavelets gives in our units.
"""

import json
import sys
from pathlib import Path

import numpy as np
import pywt

FIXTURE = Path(__file__).parent.parent / "fixtures" / "scalograms.json"
RATE, LENGTH = 2000, 600
ROWS = {"start": 0, "hop": 23, "rows": 26}
# PyWavelets averages its wavelet over each sample, and may place it half a sample off. At this many times the rate
# neither shows. Its table of the wavelet has 2**PRECISION points, where the default leaves errors of a percent.
OVERSAMPLING, PRECISION = 512, 22


def record(n):
    """A chirp, a low tone and a short burst, which all die away before the ends."""

    def bell(middle, width):
        return np.exp(-0.5 * ((n - middle) / width) ** 2)

    chirp = bell(300, 50) * np.exp(2j * np.pi * (0.1 * (n - 300) + 2e-4 * (n - 300) ** 2))
    return chirp + 0.4 * bell(310, 48) * np.exp(2j * np.pi * 0.02 * n) + bell(207, 9) * np.exp(2j * np.pi * 0.22 * n)


def definition(x, instants, hertz, cycles):
    columns = []
    for f in hertz / RATE:
        sigma = cycles / (2 * np.pi * f)
        k = np.arange(len(x)) - instants[:, None]
        energy = np.exp(-((np.arange(-5000, 5001) / sigma) ** 2)).sum()
        columns.append(abs(np.exp(-0.5 * (k / sigma) ** 2 - 2j * np.pi * f * k) @ x) ** 2 / (energy * RATE))
    return np.transpose(columns)


def by_pywavelets(fine, instants, hertz, cycles):
    """Its "cmorB-C" is exp(-t²/B + 2πiCt)/√(πB), so with C = 1 a scale is a period, and its energy is 1/√(2πB)."""
    bandwidth, rate = 2 * (cycles / (2 * np.pi)) ** 2, RATE * OVERSAMPLING
    wavelet = pywt.ContinuousWavelet(f"cmor{bandwidth:.12f}-1.0")
    wavelet.lower_bound, wavelet.upper_bound = -16, 16
    coefficients, _ = pywt.cwt(fine, rate / hertz, wavelet, method="fft", precision=PRECISION)
    return abs(coefficients[:, instants * OVERSAMPLING].T) ** 2 * np.sqrt(2 * np.pi * bandwidth) / rate


def rounded(values):
    return [float(f"{value:.11g}") for value in np.ravel(values)]


def case(is_complex, cycles):
    options = {"kind": "scalogram", "band": [25, 560], "bins": 14, "cycles": cycles, **ROWS}
    hertz, instants = np.geomspace(*options["band"], options["bins"]), ROWS["hop"] * np.arange(ROWS["rows"])
    fine = record(np.arange(LENGTH * OVERSAMPLING) / OVERSAMPLING)
    # A real record's density is one-sided.
    fine = fine if is_complex else np.sqrt(2) * fine.real
    return {
        "complex": is_complex,
        "options": options,
        "definition": rounded(definition(fine[::OVERSAMPLING], instants, hertz, cycles)),
        "pywavelets": rounded(by_pywavelets(fine, instants, hertz, cycles)),
    }


samples = record(np.arange(LENGTH))
made = {
    "signal": {"sampleRate": RATE, "real": rounded(samples.real), "imag": rounded(samples.imag)},
    "cases": [case(True, 6), case(False, 6), case(True, 11.5)],
}
Path(sys.argv[1] if len(sys.argv) > 1 else FIXTURE).write_text(json.dumps(made, separators=(",", ":")) + "\n")
