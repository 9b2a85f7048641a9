"""Errors and warnings, in Python's names."""

import re

import numpy as np
import pytest

import wignerscope as ws

ONES = np.ones(100)
BAD = {
    "max_lag is 9999, but": lambda channel: ws.spectrum(channel, max_lag=9999),
    "snr_db is NaN": lambda channel: ws.simulate(channel, samples=9, snr_db=np.nan),
    "channel.line_of_sight.k_factor is -1": lambda channel: ws.spectrum(channel | {"lineOfSight": {"k_factor": -1}}),
    "sample_perod (1) is not a known field. Did you mean sample_period?": lambda c: ws.spectrum(
        c | {"sample_perod": 1}
    ),
    "sample_period is given twice": lambda channel: ws.spectrum(channel | {"samplePeriod": 1}),
    'kind is "maxLag", but': lambda _: ws.analyze(ONES, sample_rate=1, kind="maxLag"),
    "oversample is 3, but it must be True or False": lambda _: ws.analyze(ONES, sample_rate=1, oversample=3),
    "speed is a complex": lambda channel: ws.spectrum(channel | {"motion": {"speed": 1j}}),
    "sample_rate is missing": lambda _: ws.analyze(ONES),
    "signal[1] is NaN": lambda _: ws.psd([1, np.nan, 2j] * 50, sample_rate=1),
    "signal[1500000] is Infinity": lambda _: ws.psd(np.where(np.arange(2**21) == 1.5e6, np.inf, 1), sample_rate=1),
    "signal is empty": lambda _: ws.analyze([], sample_rate=1),
    "signal has the shape (50, 2)": lambda _: ws.analyze(ONES.reshape(50, 2), sample_rate=1),
    "signal holds <U1": lambda _: ws.analyze(["a"], sample_rate=1),
    "signal has masked samples": lambda _: ws.analyze(np.ma.masked_less([0, 1], 1), sample_rate=1),
    "signal is a Spectrum": lambda channel: ws.analyze(ws.spectrum(channel, rows=1)),
    "use the function's _tiles form": lambda channel: ws.spectrum(channel, rows=10**9),
    "rows is -1": lambda channel: next(ws.spectrum_tiles(channel, rows=-1)),
    "/maxLag.wav: no such file": lambda _: ws.open_recording("maxLag.wav"),
    'backend is "gpu"': lambda channel: ws.spectrum(channel, backend="gpu"),
}


@pytest.mark.parametrize("said", BAD)
def test_bad_input_is_a_value_error(channel, said):
    with pytest.raises(ValueError, match=re.escape(said)):
        BAD[said](channel)


def test_an_error_names_its_field(channel):
    with pytest.raises(ws.InputError) as caught:
        ws.spectrum(channel, max_lag=-1)
    assert caught.value.field == "max_lag"


def test_a_warning_points_at_the_callers_line_and_stays_on_the_result(channel):
    with pytest.warns(ws.WignerscopeWarning, match="aliases .* sample_period") as heard:
        result = ws.spectrum(channel, rows=11, duration=40)
    assert [(warning.filename, str(warning.message)) for warning in heard] == [(__file__, *result.warnings)]


def test_an_ofdm_symbol_is_warned_of_its_real_snr(channel):
    # NumPy's inverse FFT divides the power by the number of subcarriers, here by 18.1 dB.
    symbol = np.fft.ifft(np.random.default_rng(0).choice([-1, 1], 64))
    with pytest.warns(ws.WignerscopeWarning, match="real ratio is -8.1 dB. For 10 dB, give snr_db 28.1"):
        ws.transmit(symbol, channel, snr_db=10)


def test_tiles_warn_once(channel):
    with pytest.warns(ws.WignerscopeWarning) as heard:
        tiles = list(ws.spectrum_tiles(channel, rows=2001, bins=4096, duration=40))
    assert (len(tiles), len(heard), heard[0].filename) == (2, 1, __file__)


def test_an_error_of_the_callers_own_comes_through():
    def chunks():
        yield ONES
        raise KeyError("mine")

    with pytest.raises(KeyError, match="mine"):
        list(ws.analyze_stream(chunks(), sample_rate=1))
