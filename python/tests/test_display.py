"""`plot` and `to_xarray`."""

import matplotlib.pyplot as plt
import numpy as np
import pytest

import wignerscope as ws

LINK = {"multipath": {"profile": "EVA"}, "antennas": {"receive": 2}}


@pytest.fixture(autouse=True)
def no_figures_left():
    yield
    plt.close("all")


def peak_of(ax):
    """The corners of the highest cell, and its value."""
    mesh = ax.collections[0]
    values, corners = mesh.get_array(), mesh.get_coordinates()
    row, column = np.unravel_index(values.argmax(), values.shape)
    return corners[row, column], corners[row + 1, column + 1], values.max()


def test_a_heat_map_keeps_a_short_burst_in_its_place():
    t = np.arange(200_000) / 8000
    x = np.exp(2j * np.pi * 1234 * t - ((t - 17.3) / 0.01) ** 2)
    result = ws.analyze(x, sample_rate=8000, kind="spectrogram", rows=5000, bins=2048, max_lag=63)
    ax = result.plot(dynamic_range=30)
    low, high, level = peak_of(ax)
    assert low[0] - 0.005 <= 17.3 <= high[0] + 0.005 and high[0] - low[0] < 0.1
    assert low[1] - 4 <= 1234 <= high[1] + 4 and high[1] - low[1] < 40
    assert level == pytest.approx(10 * np.log10(result.values.max()), abs=1e-3)
    assert [ax.get_xlabel(), ax.get_ylabel()] == ["Time (s)", "Frequency (Hz)"]
    assert ax.figure.axes[1].get_ylabel() == "Power density (dB/Hz)"


@pytest.mark.parametrize("axis", ["linear", "log"])
@pytest.mark.parametrize("kind", ["spectrogram", "scalogram"])
def test_a_tone_lies_at_its_frequency_on_either_axis(kind, axis):
    tone = ws.Signal(np.cos(2 * np.pi * 440 * np.arange(8000) / 8000), 8000)
    ax = ws.analyze(tone, kind=kind, bins=512, rows=50).plot(frequency_axis=axis)
    low, high, _ = peak_of(ax)
    # A wavelet's band widens with frequency, so its power per hertz peaks lower by 1 / (2 cycles²).
    peak = 440 * (1 - 1 / 72 * (kind == "scalogram"))
    assert ax.get_yscale() == axis and [low[1], high[1]] == pytest.approx([peak, peak], rel=0.025)
    assert len(ax.collections) == 1 + (kind == "scalogram")
    assert ws.psd(tone).plot(frequency_axis=axis).get_xscale() == axis


def test_a_data_set_draws_the_grid_that_its_title_names(channel):
    response = ws.frequency_response(channel | LINK, realizations=3, rows=8, subcarriers=16)
    ax = response.plot(index=(2, 1), scale="linear")
    assert ax.get_title() == "realization 2, receive 1, transmit 0"
    np.testing.assert_allclose(ax.collections[0].get_array().T, np.abs(response.values[2, 1, 0]) ** 2, rtol=1e-5)
    with pytest.raises(ValueError, match="index is 3"):
        response.plot(index=3)


def test_tables_and_signals_are_lines(channel):
    errors = ws.prediction_error(channel, rows=5, duration=2)
    lines = {line.get_label(): line for line in errors.plot().lines}
    np.testing.assert_allclose(lines["Best"].get_ydata(), 10 * np.log10(errors.best))
    assert [ax.get_ylabel() for ax in ws.doppler_moments(channel).plot()] == [
        "Speed (m/s)",
        "Doppler (Hz)",
        "Coherence time (s)",
    ]
    assert len(ws.tap_gains(channel | LINK).plot().lines) == 9

    click = np.zeros(100_000)
    click[40_000] = -3
    _, ax = plt.subplots()
    times, values = ws.Signal(click, 1000, start=5000).plot(ax).lines[0].get_data()
    assert (times[values.argmin()], values.min()) == (pytest.approx(45, abs=0.1), -3)


def test_xarray_gets_the_axes_and_the_units(channel):
    spectrum = ws.spectrum(channel, rows=5, duration=4).to_xarray()
    assert (spectrum.units, spectrum.time.units, spectrum.frequency.units) == ("1/Hz", "s", "Hz")
    np.testing.assert_allclose(spectrum.integrate("frequency"), 1, atol=1e-4)

    gains = ws.tap_gains(channel | LINK, realizations=3, rows=4).to_xarray()
    assert gains.sizes == {"realization": 3, "receive": 2, "transmit": 1, "time": 4, "tap": 9}
    assert gains.delay[1] == pytest.approx(30e-9)

    moments = ws.doppler_moments(channel, rows=5, duration=4).to_xarray()
    assert (moments.speed.sel(time=3), moments.speed.units) == (50, "m/s")
    assert ws.simulate(channel, samples=3, start=2000).to_xarray().time.values.tolist() == [1, 1.0005, 1.001]
