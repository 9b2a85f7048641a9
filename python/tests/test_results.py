"""Values, against SciPy, closed forms and the library itself."""

import json
import subprocess

import numpy as np
import pytest
from scipy import signal, special

import wignerscope as ws

WAVELENGTH = 299_792_458 / 2e9
ARRAYS = {"multipath": {"profile": "CDL-C", "delay_spread": 3e-7}, "antennas": {"receive": 2, "transmit": 4}}


def noise(count, seed=0):
    return np.random.default_rng(seed).standard_normal(2 * count).view(complex)


@pytest.mark.parametrize(
    ("backend", "dtype", "bound"), [("cpu", "complex64", 2e-6), ("reference", "complex128", 1e-12)]
)
def test_the_autocorrelation_is_bessels_function(channel, backend, dtype, bound):
    result = ws.autocorrelation(channel, rows=5, hop=1000, max_lag=31, backend=backend)
    expected = special.j0(2 * np.pi * np.outer(20 + 5 * np.arange(5), 1e-3 * np.arange(32)) / WAVELENGTH)
    assert (result.values.dtype, result.backend, result.dimensions) == (dtype, backend, ("time", "lag"))
    assert result.units == {"times": "s", "lags": "s", "values": ""}
    np.testing.assert_allclose(result.times, 0.5 * np.arange(5))
    np.testing.assert_allclose(result.values, expected, rtol=0, atol=bound)


def test_a_seed_gives_the_samples_that_it_gives_the_command(channel, root):
    flags = "--carrier-frequency 2GHz --sample-period 0.5ms --speed 20 --acceleration 1 --samples 40000 --seed 7"
    command = ["node", root / "dist/cli/wignerscope.js", "simulate", *flags.split(), "--snr-db", "9", "--out", "h.npy"]
    subprocess.run(command, check=True, capture_output=True)
    samples = ws.simulate(
        channel | {"motion": {"speed": 20, "acceleration": 1}}, samples=40_000, seed=7, snr_db=9
    ).values
    assert samples.dtype == np.complex64
    np.testing.assert_array_equal(samples, np.load("h.npy"))


def test_keys_and_keywords_may_be_in_camel_case_and_values_from_numpy(channel):
    other = {
        "carrierFrequency": np.float32(2e9),
        "samplePeriod": 5e-4,
        "motion": {"speed": np.int8(20), "acceleration": 10},
    }
    expected = ws.spectrum(channel, rows=4, max_lag=9, band=(-50, 50)).values
    given = ws.spectrum({**other, "scattering": None}, rows=np.uint64(4), maxLag=9, band=np.array([-50, 50]))
    np.testing.assert_array_equal(given, expected)


@pytest.mark.parametrize("points", [3, 5000])
def test_a_speed_profile_may_be_arrays(channel, points):
    times = np.linspace(0, 4, points)
    moments = ws.doppler_moments({**channel, "motion": {"times": times, "speeds": 5 * times}}, rows=5, duration=4)
    np.testing.assert_allclose(moments.doppler_spread, 5 * np.arange(5) / WAVELENGTH / np.sqrt(2), atol=1e-9)
    assert moments.coherence_time[0] == np.inf


LAYOUTS = {
    "as it is": lambda x: x,
    "strided": lambda x: np.repeat(x, 3)[::3],
    "backwards in memory": lambda x: x[::-1].copy()[::-1],
    "big-endian": lambda x: x.astype(x.dtype.newbyteorder(">")),
    "a column": lambda x: np.asfortranarray(x[:, None]),
    "unaligned and read-only": lambda x: np.frombuffer(b"." + x.tobytes(), x.dtype, offset=1),
    "a list": lambda x: x.tolist(),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("dtype", ["?", "u1", "i2", "i4", "u8", "f2", "f4", "f8", "g", "c8", "c16", "G"])
def test_any_type_and_layout_gives_welchs_psd(dtype, layout):
    values = np.abs(20 * noise(512).real).round() * (1 + 1j * noise(512, 1).real)
    x = (values if np.dtype(dtype).kind == "c" else values.real).astype(dtype)
    exact = x.astype(complex if np.iscomplexobj(x) else float)
    assert ws.select_signal(LAYOUTS[layout](x), sample_rate=1).read().values.tolist() == exact.tolist()
    check_psd(ws.psd(LAYOUTS[layout](x), sample_rate=100, bins=32), exact, 100)


def check_psd(psd, x, rate):
    length = len(psd.values) * (1 if np.iscomplexobj(x) else 2)
    frequencies, expected = signal.welch(x, rate, nperseg=length, detrend=False)
    if np.iscomplexobj(x):
        frequencies, expected = np.fft.fftshift(frequencies), np.fft.fftshift(expected)
    np.testing.assert_allclose(psd.frequencies, frequencies[: len(psd.values)], atol=1e-9)
    np.testing.assert_allclose(psd.values, expected[: len(psd.values)], rtol=0, atol=1e-5 * expected.max())


def test_a_long_array_on_disk_is_read_in_ranges():
    x = noise(3 * 2**19).astype(">c8")
    np.save("long.npy", x)
    mapped = np.load("long.npy", mmap_mode="r")
    check_psd(ws.psd(mapped, sample_rate=1e6, bins=256), x.astype(complex), 1e6)
    part = ws.select_signal(mapped, sample_rate=1e6, time=(1.2, 1.3))
    del mapped
    np.testing.assert_array_equal(part.read().values, x[1_200_000:1_300_000])
    assert part.read(10, 5).times[0] == pytest.approx(1.20001)


def test_a_data_set_has_its_dimensions_and_is_the_transform_of_its_taps(channel):
    options = {"realizations": 3, "rows": 5, "seed": 2}
    response = ws.frequency_response(channel | ARRAYS, subcarriers=12, **options)
    taps = ws.tap_gains(channel | ARRAYS, **options)
    assert response.shape == (3, 2, 4, 5, 12)
    assert response.dimensions == ("realization", "receive", "transmit", "time", "subcarrier")
    expected = taps.values @ np.exp(-2j * np.pi * np.outer(taps.delays, response.frequencies))
    np.testing.assert_allclose(response.values, expected, atol=1e-5)


def test_each_antenna_sends_a_row_and_receives_a_signal(channel):
    link = {**channel, "antennas": {"receive": 3, "transmit": 2}}
    sent = noise(200).reshape(2, 100)
    gains = ws.tap_gains(link, rows=100).values[..., 0]
    for given in (sent, list(sent), [ws.Signal(row, 2000) for row in sent]):
        np.testing.assert_allclose([each.values for each in ws.transmit(given, link)], (gains * sent).sum(1), atol=2e-5)
    [tiles] = ws.transmit_tiles(sent, link)
    assert [tile.total_samples for tile in tiles] == [100] * 3


def test_tiles_join_to_the_whole_and_stay_the_callers(channel):
    tiles = list(ws.spectrum_tiles(channel, rows=2500, bins=4096))
    assert [tile.first_row for tile in tiles] == [0, 1024, 2048]
    whole = ws.spectrum(channel, rows=2500, bins=4096)
    np.testing.assert_allclose(np.concatenate(tiles), whole.values, atol=2e-6 * whole.values.max())


def test_an_iterator_takes_its_arguments_when_it_is_made(channel):
    tiles, expected = ws.simulate_tiles(channel, samples=9), ws.simulate(channel, samples=9)
    channel["motion"]["speed"] = 1
    np.testing.assert_array_equal(next(tiles), expected)


def test_a_stream_takes_chunks_as_it_needs_them_even_from_the_engine(channel):
    taken = []

    def chunks():
        for start in range(0, 4000, 500):
            taken.append(start)
            yield ws.simulate(channel, samples=500, start=start).values

    options = {"kind": "spectrogram", "bins": 64, "hop": 100, "sample_rate": 2000}
    stream = ws.analyze_stream(chunks(), **options)
    first = next(stream)
    assert taken == [0]
    rows = np.concatenate([first, *stream])
    whole = ws.analyze(np.concatenate(list(chunks())), rows=len(rows), **options).values
    np.testing.assert_allclose(rows, whole, atol=1e-5 * whole.max())


def test_results_go_back_in(channel):
    t = np.arange(8000) / 8000
    low, high = np.cos(2 * np.pi * (500 * t + 200 * t**2)), 0.3 * np.cos(2 * np.pi * 3000 * t)
    x = ws.Signal(low + high, 8000)
    [ridge] = ws.trace_ridges(ws.analyze(x, **ws.choose_analysis(x, kind="spectrogram")["options"]))
    np.testing.assert_allclose(ridge.frequencies[200:-200], 500 + 400 * ridge.times[200:-200], atol=2)
    kept = ws.extract(x, regions=ws.regions_of_ridge(ridge, 400))
    assert kept.values.dtype == np.float32
    np.testing.assert_allclose(kept.values[1000:-1000], low[1000:-1000], atol=0.01)

    fading = ws.simulate(channel, samples=8000, seed=1)
    found = ws.channel_of_estimate(ws.estimate_motion(fading), carrier_frequency=2e9, sample_period=5e-4)
    assert found["motion"] == pytest.approx(channel["motion"], abs=0.3)


def test_a_reference_is_at_the_signals_rate():
    sent = noise(1000)
    echo = ws.ambiguity(ws.Signal(np.roll(sent, 7), 1000), reference=sent, max_delay=20, bins=16)
    assert echo.delays[np.argmax(echo.values.max(axis=1))] == pytest.approx(0.007)


def test_the_models_functions_give_closed_forms(channel):
    top = 60 / WAVELENGTH
    assert ws.plan_sampling(channel, duration=4).nyquist_period == pytest.approx(1 / (2 * top))
    level = 10 ** (-5 / 20)
    rates = ws.link_statistics(channel, rows=2, duration=4, level_db=-5).crossing_rate
    assert rates[-1] == pytest.approx(np.sqrt(2 * np.pi) * top * level * np.exp(-(level**2)))
    lobe = {"kind": "vonMises", "concentration": 2}
    np.testing.assert_allclose(ws.angular_coefficients(lobe, 2), special.iv([0, 1, 2], 2) / special.i0(2))
    np.testing.assert_allclose(ws.angular_density(None, np.zeros(2)), 1 / (2 * np.pi))
    assert ws.antenna_counts({"transmit": {"rows": 2, "columns": 4}}) == {"receive": 1, "transmit": 8}
    assert json.dumps(ws.settle_run({"carrier_frequency": 2e9, "motion": {"speed": 20}})).count("sample_period") == 1
