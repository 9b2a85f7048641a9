"""Generated from the TypeScript by `npm run python`. Do not edit."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from os import PathLike
from typing import Any, Literal, cast, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._calls import CONTROL, ENGINE, Progress, call, iterate
from ._convert import either_case, path_of
from ._results import Record, each_of
from ._signals import SignalLike, chunks_of, data_of, reference_of, signal_of, signals_of
from ._types import (
    Ambiguity,
    AmbiguityTile,
    AnalyzeOptions,
    AntennaCountsResult,
    Antennas,
    Autocorrelation,
    AutocorrelationTile,
    BandRegion,
    Channel,
    ChannelDraft,
    Choice,
    Cone,
    DescribeEngineResult,
    DistributionForm,
    DopplerMoments,
    ExpectedFading,
    ExtractedSignal,
    ExtractedSignalTile,
    FrequencyResponse,
    FrequencyResponseTile,
    GeneratedSignal,
    LagWindow,
    LinkStatistics,
    MeasuredFading,
    MotionEstimate,
    PowerDelayProfile,
    PredictionError,
    Psd,
    ReadTapsResult,
    Recording,
    Ridge,
    Run,
    SamplingPlan,
    Scattering,
    Scenario,
    SignalTile,
    Span,
    Spectrum,
    SpectrumRows,
    SpectrumTile,
    SpeedProfile,
    TableScattering,
    TapGains,
    TapGainsTile,
    ViewportOption,
)

__all__ = [
    "ambiguity", "ambiguity_tiles", "analyze", "analyze_stream", "analyze_tiles", "angular_coefficients",
    "angular_density", "antenna_counts", "autocorrelation", "autocorrelation_tiles", "channel_of_estimate",
    "check_scenario", "choose_analysis", "choose_sample_period", "closed_form_spectrum",
    "closed_form_spectrum_tiles", "cone_of_influence", "describe_engine", "doppler_moments", "ensemble_spectrum",
    "ensemble_spectrum_tiles", "estimate_motion", "expected_fading", "extract", "extract_tiles",
    "frequency_response", "frequency_response_tiles", "link_statistics", "measure_fading", "open_recording",
    "plan_sampling", "power_delay_profile", "prediction_error", "psd", "read_angular_table", "read_profile",
    "read_scenario", "read_taps", "regions_of_ridge", "rows_to_span", "select_signal", "settle_run", "simulate",
    "simulate_tiles", "spectrum", "spectrum_tiles", "tap_gains", "tap_gains_tiles", "trace_ridges", "transmit",
    "transmit_tiles", "write", "write_scenario",
]


@either_case
def spectrum(
    channel: Channel | Mapping[str, Any],
    *,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = True,
) -> Spectrum:
    """The channel's Wigner-Ville spectrum.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    grid = dict(
        rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration, max_lag=max_lag, window=window,
    )
    result = call(
        "spectrum", channel, grid, CONTROL, engine=dict(backend=backend, workers=workers), progress=progress,
    )
    return Spectrum._of(result)


@either_case
def spectrum_tiles(
    channel: Channel | Mapping[str, Any],
    *,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = False,
) -> Iterator[SpectrumTile]:
    """`spectrum` in pieces, at any size.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    grid = dict(
        rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration, max_lag=max_lag, window=window,
    )
    result = iterate(
        "spectrumTiles", channel, grid, CONTROL, engine=dict(backend=backend, workers=workers), progress=progress,
    )
    return (SpectrumTile._of(item) for item in result)


@either_case
def autocorrelation(
    channel: Channel | Mapping[str, Any],
    *,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = True,
) -> Autocorrelation:
    """The channel's autocorrelation Φ(n, k), for k = 0..max_lag.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    grid = dict(
        rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration, max_lag=max_lag, window=window,
    )
    result = call(
        "autocorrelation", channel, grid, CONTROL, engine=dict(backend=backend, workers=workers), progress=progress,
    )
    return Autocorrelation._of(result)


@either_case
def autocorrelation_tiles(
    channel: Channel | Mapping[str, Any],
    *,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = False,
) -> Iterator[AutocorrelationTile]:
    """`autocorrelation` in pieces, at any size.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    grid = dict(
        rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration, max_lag=max_lag, window=window,
    )
    result = iterate(
        "autocorrelationTiles", channel, grid, CONTROL, engine=dict(backend=backend, workers=workers),
        progress=progress,
    )
    return (AutocorrelationTile._of(item) for item in result)


@either_case
def simulate(
    channel: Channel | Mapping[str, Any],
    *,
    samples: int,
    seed: int | None = None,
    generator: Literal["gaussian", "rays"] | None = None,
    rays: int | None = None,
    start: float | None = None,
    realization: int | None = None,
    snr_db: float | None = None,
    noise_bandwidth: float | None = None,
    signal_power: float | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = True,
) -> GeneratedSignal:
    """One realization of the channel's gain, which with multipath is that at the carrier.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    samples
        How many to generate.
    seed
        The same seed gives the same samples. Default 0.
    generator
        `rays`, the default, sums a few sinusoids. That is right on average over realizations, but a predictor can
        learn any one of them. `gaussian` is a Gaussian process, and is right within one realization too.
    rays
        How many sinusoids the `rays` generator sums for each tap. Default 64.
    start
        The channel's sample index at the first sample. Default 0, or the signal's own `start`.
    realization
        Which of the seed's independent channels. Default 0.
    snr_db
        The signal-to-noise ratio in decibels. By default no noise is added. Alone, it assumes that the signal sent
        has unit power, and a warning gives the real ratio if that is over 1 dB off.
    noise_bandwidth
        The hertz within which `snr_db` holds, such as 3,000 for an HF modem. With this, `signal_power` or `real`,
        the signal keeps its level and the noise is scaled. Otherwise the noise has unit power, and the signal is
        scaled.
    signal_power
        The mean power sent, by all the antennas together, that `snr_db` refers to. By default it is 1, or is
        measured with `noise_bandwidth` or `real`.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    options = dict(
        samples=samples, seed=seed, generator=generator, rays=rays, start=start, realization=realization,
        snr_db=snr_db, noise_bandwidth=noise_bandwidth, signal_power=signal_power,
    )
    result = call(
        "simulate", channel, options, CONTROL, engine=dict(backend=backend, workers=workers), progress=progress,
    )
    return GeneratedSignal._of(result)


@either_case
def simulate_tiles(
    channel: Channel | Mapping[str, Any],
    *,
    samples: int,
    seed: int | None = None,
    generator: Literal["gaussian", "rays"] | None = None,
    rays: int | None = None,
    start: float | None = None,
    realization: int | None = None,
    snr_db: float | None = None,
    noise_bandwidth: float | None = None,
    signal_power: float | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = False,
) -> Iterator[SignalTile]:
    """`simulate` in pieces, at any size.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    samples
        How many to generate.
    seed
        The same seed gives the same samples. Default 0.
    generator
        `rays`, the default, sums a few sinusoids. That is right on average over realizations, but a predictor can
        learn any one of them. `gaussian` is a Gaussian process, and is right within one realization too.
    rays
        How many sinusoids the `rays` generator sums for each tap. Default 64.
    start
        The channel's sample index at the first sample. Default 0, or the signal's own `start`.
    realization
        Which of the seed's independent channels. Default 0.
    snr_db
        The signal-to-noise ratio in decibels. By default no noise is added. Alone, it assumes that the signal sent
        has unit power, and a warning gives the real ratio if that is over 1 dB off.
    noise_bandwidth
        The hertz within which `snr_db` holds, such as 3,000 for an HF modem. With this, `signal_power` or `real`,
        the signal keeps its level and the noise is scaled. Otherwise the noise has unit power, and the signal is
        scaled.
    signal_power
        The mean power sent, by all the antennas together, that `snr_db` refers to. By default it is 1, or is
        measured with `noise_bandwidth` or `real`.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    options = dict(
        samples=samples, seed=seed, generator=generator, rays=rays, start=start, realization=realization,
        snr_db=snr_db, noise_bandwidth=noise_bandwidth, signal_power=signal_power,
    )
    result = iterate(
        "simulateTiles", channel, options, CONTROL, engine=dict(backend=backend, workers=workers), progress=progress,
    )
    return (SignalTile._of(item) for item in result)


@either_case
def tap_gains(
    channel: Channel | Mapping[str, Any],
    *,
    realizations: int | None = None,
    pair: Sequence[int] | None = None,
    rows: int | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    seed: int | None = None,
    generator: Literal["gaussian", "rays"] | None = None,
    rays: int | None = None,
    realization: int | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = True,
) -> TapGains:
    """The gain of each tap of the very channel that `transmit` applies with the same seed, generator, rays and
    realization. With `realizations` or antennas it is a whole data set, as its `dimensions` and `shape` say.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    realizations
        How many, from `realization` on. The result then has a first dimension for them.
    pair
        Only this pair of the channel's antennas, counted from 0. The result then has no dimensions for them.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    seed
        The same seed gives the same samples. Default 0.
    generator
        `rays`, the default, sums a few sinusoids. That is right on average over realizations, but a predictor can
        learn any one of them. `gaussian` is a Gaussian process, and is right within one realization too.
    rays
        How many sinusoids the `rays` generator sums for each tap. Default 64.
    realization
        Which of the seed's independent channels. Default 0.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    options = dict(
        realizations=realizations, pair=pair, rows=rows, start=start, hop=hop, duration=duration, seed=seed,
        generator=generator, rays=rays, realization=realization,
    )
    result = call(
        "tapGains", channel, options, CONTROL, engine=dict(backend=backend, workers=workers), progress=progress,
    )
    return TapGains._of(result)


@either_case
def tap_gains_tiles(
    channel: Channel | Mapping[str, Any],
    *,
    realizations: int | None = None,
    pair: Sequence[int] | None = None,
    rows: int | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    seed: int | None = None,
    generator: Literal["gaussian", "rays"] | None = None,
    rays: int | None = None,
    realization: int | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = False,
) -> Iterator[TapGainsTile]:
    """`tap_gains` in pieces, at any size.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    realizations
        How many, from `realization` on. The result then has a first dimension for them.
    pair
        Only this pair of the channel's antennas, counted from 0. The result then has no dimensions for them.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    seed
        The same seed gives the same samples. Default 0.
    generator
        `rays`, the default, sums a few sinusoids. That is right on average over realizations, but a predictor can
        learn any one of them. `gaussian` is a Gaussian process, and is right within one realization too.
    rays
        How many sinusoids the `rays` generator sums for each tap. Default 64.
    realization
        Which of the seed's independent channels. Default 0.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    options = dict(
        realizations=realizations, pair=pair, rows=rows, start=start, hop=hop, duration=duration, seed=seed,
        generator=generator, rays=rays, realization=realization,
    )
    result = iterate(
        "tapGainsTiles", channel, options, CONTROL, engine=dict(backend=backend, workers=workers), progress=progress,
    )
    return (TapGainsTile._of(item) for item in result)


@either_case
def frequency_response(
    channel: Channel | Mapping[str, Any],
    *,
    subcarriers: int | None = None,
    spacing: float | None = None,
    realizations: int | None = None,
    pair: Sequence[int] | None = None,
    rows: int | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    seed: int | None = None,
    generator: Literal["gaussian", "rays"] | None = None,
    rays: int | None = None,
    realization: int | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = True,
) -> FrequencyResponse:
    """H(t, f) at evenly spaced subcarriers, of the same channel as `tap_gains` and `transmit`. With `realizations`
    or antennas it is a whole data set, as its `dimensions` and `shape` say.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    subcarriers
        How many frequencies, centred on the carrier. Default 256.
    spacing
        Hertz from subcarrier to subcarrier. Default 15,000.
    realizations
        How many, from `realization` on. The result then has a first dimension for them.
    pair
        Only this pair of the channel's antennas, counted from 0. The result then has no dimensions for them.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    seed
        The same seed gives the same samples. Default 0.
    generator
        `rays`, the default, sums a few sinusoids. That is right on average over realizations, but a predictor can
        learn any one of them. `gaussian` is a Gaussian process, and is right within one realization too.
    rays
        How many sinusoids the `rays` generator sums for each tap. Default 64.
    realization
        Which of the seed's independent channels. Default 0.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    options = dict(
        subcarriers=subcarriers, spacing=spacing, realizations=realizations, pair=pair, rows=rows, start=start,
        hop=hop, duration=duration, seed=seed, generator=generator, rays=rays, realization=realization,
    )
    result = call(
        "frequencyResponse", channel, options, CONTROL, engine=dict(backend=backend, workers=workers),
        progress=progress,
    )
    return FrequencyResponse._of(result)


@either_case
def frequency_response_tiles(
    channel: Channel | Mapping[str, Any],
    *,
    subcarriers: int | None = None,
    spacing: float | None = None,
    realizations: int | None = None,
    pair: Sequence[int] | None = None,
    rows: int | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    seed: int | None = None,
    generator: Literal["gaussian", "rays"] | None = None,
    rays: int | None = None,
    realization: int | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = False,
) -> Iterator[FrequencyResponseTile]:
    """`frequency_response` in pieces, at any size.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    subcarriers
        How many frequencies, centred on the carrier. Default 256.
    spacing
        Hertz from subcarrier to subcarrier. Default 15,000.
    realizations
        How many, from `realization` on. The result then has a first dimension for them.
    pair
        Only this pair of the channel's antennas, counted from 0. The result then has no dimensions for them.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    seed
        The same seed gives the same samples. Default 0.
    generator
        `rays`, the default, sums a few sinusoids. That is right on average over realizations, but a predictor can
        learn any one of them. `gaussian` is a Gaussian process, and is right within one realization too.
    rays
        How many sinusoids the `rays` generator sums for each tap. Default 64.
    realization
        Which of the seed's independent channels. Default 0.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    options = dict(
        subcarriers=subcarriers, spacing=spacing, realizations=realizations, pair=pair, rows=rows, start=start,
        hop=hop, duration=duration, seed=seed, generator=generator, rays=rays, realization=realization,
    )
    result = iterate(
        "frequencyResponseTiles", channel, options, CONTROL, engine=dict(backend=backend, workers=workers),
        progress=progress,
    )
    return (FrequencyResponseTile._of(item) for item in result)


@either_case
def ensemble_spectrum(
    channel: Channel | Mapping[str, Any],
    *,
    realizations: int | None = None,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
    seed: int | None = None,
    generator: Literal["gaussian", "rays"] | None = None,
    rays: int | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = True,
) -> Spectrum:
    """The mean Wigner-Ville distribution of many realizations, on the grid of `spectrum`.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    realizations
        How many to average. Default 100.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    seed
        The same seed gives the same samples. Default 0.
    generator
        `rays`, the default, sums a few sinusoids. That is right on average over realizations, but a predictor can
        learn any one of them. `gaussian` is a Gaussian process, and is right within one realization too.
    rays
        How many sinusoids the `rays` generator sums for each tap. Default 64.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    options = dict(
        realizations=realizations, rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration,
        max_lag=max_lag, window=window, seed=seed, generator=generator, rays=rays,
    )
    result = call(
        "ensembleSpectrum", channel, options, CONTROL, engine=dict(backend=backend, workers=workers),
        progress=progress,
    )
    return Spectrum._of(result)


@either_case
def ensemble_spectrum_tiles(
    channel: Channel | Mapping[str, Any],
    *,
    realizations: int | None = None,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
    seed: int | None = None,
    generator: Literal["gaussian", "rays"] | None = None,
    rays: int | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = False,
) -> Iterator[SpectrumTile]:
    """`ensemble_spectrum` in pieces, at any size.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    realizations
        How many to average. Default 100.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    seed
        The same seed gives the same samples. Default 0.
    generator
        `rays`, the default, sums a few sinusoids. That is right on average over realizations, but a predictor can
        learn any one of them. `gaussian` is a Gaussian process, and is right within one realization too.
    rays
        How many sinusoids the `rays` generator sums for each tap. Default 64.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    options = dict(
        realizations=realizations, rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration,
        max_lag=max_lag, window=window, seed=seed, generator=generator, rays=rays,
    )
    result = iterate(
        "ensembleSpectrumTiles", channel, options, CONTROL, engine=dict(backend=backend, workers=workers),
        progress=progress,
    )
    return (SpectrumTile._of(item) for item in result)


@either_case
def analyze(
    signal: SignalLike,
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
    kind: Literal["bornJordan", "choiWilliams", "reassigned", "scalogram", "spectrogram", "wigner"] | None = None,
    oversample: bool | None = None,
    reduce: Literal["max", "mean", "none"] | None = None,
    selectivity: float | None = None,
    smoothing: int | None = None,
    smoothing_window: LagWindow | None = None,
    cycles: float | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = True,
) -> Spectrum:
    """A recording's time-frequency distribution, by default the pseudo Wigner-Ville.

    Parameters
    ----------
    signal
        An array with `sample_rate`, a `Signal`, an opened recording, or the path of one.
    sample_rate
        In hertz, for an array. It outranks a signal's own.
    center_frequency
        The radio frequency that 0 Hz stands for.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    kind
        Which distribution. Default `wigner`.
    oversample
        Whether a complex signal is interpolated ×2, so that nothing aliases. Default True.
    reduce
        Whether a row shows one sample, or the mean or the maximum over its whole hop.
    selectivity
        Choi-Williams' σ. Lower leaves fewer cross-terms, and higher is nearer to Wigner-Ville. Default 1.
    smoothing
        Samples on each side over which the lag products are averaged. Default 0, or up to 64 for a kernel.
    smoothing_window
        The weights of that average. Default Hann.
    cycles
        The scalogram's wavelet has σ = cycles / 2πf. More resolve frequency better, and fewer time. Default 6.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    signal_sent = signal_of(signal, sample_rate, center_frequency)
    options = dict(
        rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration, max_lag=max_lag, window=window,
        kind=kind, oversample=oversample, reduce=reduce, selectivity=selectivity, smoothing=smoothing,
        smoothing_window=smoothing_window, cycles=cycles,
    )
    result = call(
        "analyze", signal_sent, options, CONTROL, engine=dict(backend=backend, workers=workers), progress=progress,
    )
    return Spectrum._of(result)


@either_case
def analyze_tiles(
    signal: SignalLike,
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
    kind: Literal["bornJordan", "choiWilliams", "reassigned", "scalogram", "spectrogram", "wigner"] | None = None,
    oversample: bool | None = None,
    reduce: Literal["max", "mean", "none"] | None = None,
    selectivity: float | None = None,
    smoothing: int | None = None,
    smoothing_window: LagWindow | None = None,
    cycles: float | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = False,
) -> Iterator[SpectrumTile]:
    """`analyze` in pieces, at any size.

    Parameters
    ----------
    signal
        An array with `sample_rate`, a `Signal`, an opened recording, or the path of one.
    sample_rate
        In hertz, for an array. It outranks a signal's own.
    center_frequency
        The radio frequency that 0 Hz stands for.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    kind
        Which distribution. Default `wigner`.
    oversample
        Whether a complex signal is interpolated ×2, so that nothing aliases. Default True.
    reduce
        Whether a row shows one sample, or the mean or the maximum over its whole hop.
    selectivity
        Choi-Williams' σ. Lower leaves fewer cross-terms, and higher is nearer to Wigner-Ville. Default 1.
    smoothing
        Samples on each side over which the lag products are averaged. Default 0, or up to 64 for a kernel.
    smoothing_window
        The weights of that average. Default Hann.
    cycles
        The scalogram's wavelet has σ = cycles / 2πf. More resolve frequency better, and fewer time. Default 6.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    signal_sent = signal_of(signal, sample_rate, center_frequency)
    options = dict(
        rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration, max_lag=max_lag, window=window,
        kind=kind, oversample=oversample, reduce=reduce, selectivity=selectivity, smoothing=smoothing,
        smoothing_window=smoothing_window, cycles=cycles,
    )
    result = iterate(
        "analyzeTiles", signal_sent, options, CONTROL, engine=dict(backend=backend, workers=workers),
        progress=progress,
    )
    return (SpectrumTile._of(item) for item in result)


@either_case
def analyze_stream(
    chunks: Iterable[SignalLike],
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
    kind: Literal["bornJordan", "choiWilliams", "reassigned", "scalogram", "spectrogram", "wigner"] | None = None,
    oversample: bool | None = None,
    reduce: Literal["max", "mean", "none"] | None = None,
    selectivity: float | None = None,
    smoothing: int | None = None,
    smoothing_window: LagWindow | None = None,
    cycles: float | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = False,
) -> Iterator[SpectrumRows]:
    """The rows of `analyze`, each as soon as its samples have come. It asks for a chunk only when it has no row to
    give. Progress is reported only where the end is known, as when `rows` sets it.

    Parameters
    ----------
    chunks
        Arrays with `sample_rate`, or signals.
    sample_rate
        In hertz, for an array. It outranks a signal's own.
    center_frequency
        The radio frequency that 0 Hz stands for.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    kind
        Which distribution. Default `wigner`.
    oversample
        Whether a complex signal is interpolated ×2, so that nothing aliases. Default True.
    reduce
        Whether a row shows one sample, or the mean or the maximum over its whole hop.
    selectivity
        Choi-Williams' σ. Lower leaves fewer cross-terms, and higher is nearer to Wigner-Ville. Default 1.
    smoothing
        Samples on each side over which the lag products are averaged. Default 0, or up to 64 for a kernel.
    smoothing_window
        The weights of that average. Default Hann.
    cycles
        The scalogram's wavelet has σ = cycles / 2πf. More resolve frequency better, and fewer time. Default 6.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    chunks_sent = chunks_of(chunks, sample_rate, center_frequency)
    options = dict(
        rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration, max_lag=max_lag, window=window,
        kind=kind, oversample=oversample, reduce=reduce, selectivity=selectivity, smoothing=smoothing,
        smoothing_window=smoothing_window, cycles=cycles,
    )
    result = iterate(
        "analyzeStream", chunks_sent, options, CONTROL, engine=dict(backend=backend, workers=workers),
        progress=progress,
    )
    return (SpectrumRows._of(item) for item in result)


@either_case
def ambiguity(
    signal: SignalLike,
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    reference: SignalLike | None = None,
    min_delay: int | None = None,
    max_delay: int | None = None,
    max_doppler: float | None = None,
    bins: int | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = True,
) -> Ambiguity:
    """The delay-Doppler map of a record against a reference, or against itself.

    Parameters
    ----------
    signal
        An array with `sample_rate`, a `Signal`, an opened recording, or the path of one.
    sample_rate
        In hertz, for an array. It outranks a signal's own.
    center_frequency
        The radio frequency that 0 Hz stands for.
    reference
        What was sent, at the signal's sample rate. Default the signal itself.
    min_delay
        The first row's delay, in samples. It may be negative. Default 0.
    max_delay
        The last row's delay, in samples. By default 1,023 on from `min_delay` or from 0, but within the signal's
        length.
    max_doppler
        The largest shift in hertz, up to half the sample rate. By default the bins lie half of the resolution apart.
    bins
        How many Doppler shifts. Of N bins, bin j lies at (j − ⌊N/2⌋)·2·max_doppler/N. Default 1,024.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    signal_sent = signal_of(signal, sample_rate, center_frequency)
    options = dict(
        reference=reference_of(reference, signal_sent), min_delay=min_delay, max_delay=max_delay,
        max_doppler=max_doppler, bins=bins,
    )
    result = call(
        "ambiguity", signal_sent, options, CONTROL, engine=dict(backend=backend, workers=workers), progress=progress,
    )
    return Ambiguity._of(result)


@either_case
def ambiguity_tiles(
    signal: SignalLike,
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    reference: SignalLike | None = None,
    min_delay: int | None = None,
    max_delay: int | None = None,
    max_doppler: float | None = None,
    bins: int | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = False,
) -> Iterator[AmbiguityTile]:
    """`ambiguity` in pieces, at any size.

    Parameters
    ----------
    signal
        An array with `sample_rate`, a `Signal`, an opened recording, or the path of one.
    sample_rate
        In hertz, for an array. It outranks a signal's own.
    center_frequency
        The radio frequency that 0 Hz stands for.
    reference
        What was sent, at the signal's sample rate. Default the signal itself.
    min_delay
        The first row's delay, in samples. It may be negative. Default 0.
    max_delay
        The last row's delay, in samples. By default 1,023 on from `min_delay` or from 0, but within the signal's
        length.
    max_doppler
        The largest shift in hertz, up to half the sample rate. By default the bins lie half of the resolution apart.
    bins
        How many Doppler shifts. Of N bins, bin j lies at (j − ⌊N/2⌋)·2·max_doppler/N. Default 1,024.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    signal_sent = signal_of(signal, sample_rate, center_frequency)
    options = dict(
        reference=reference_of(reference, signal_sent), min_delay=min_delay, max_delay=max_delay,
        max_doppler=max_doppler, bins=bins,
    )
    result = iterate(
        "ambiguityTiles", signal_sent, options, CONTROL, engine=dict(backend=backend, workers=workers),
        progress=progress,
    )
    return (AmbiguityTile._of(item) for item in result)


@either_case
def psd(
    signal: SignalLike,
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    window: LagWindow | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = True,
) -> Psd:
    """A recording's power spectral density, by Welch's method.

    Parameters
    ----------
    signal
        An array with `sample_rate`, a `Signal`, an opened recording, or the path of one.
    sample_rate
        In hertz, for an array. It outranks a signal's own.
    center_frequency
        The radio frequency that 0 Hz stands for.
    bins
        How many frequencies. A segment lasts one over their spacing. Default 1,024, or fewer for a short record.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    window
        The shape of the window. Default Hann.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    signal_sent = signal_of(signal, sample_rate, center_frequency)
    options = dict(
        bins=bins, band=band, window=window,
    )
    result = call(
        "psd", signal_sent, options, CONTROL, engine=dict(backend=backend, workers=workers), progress=progress,
    )
    return Psd._of(result)


@either_case
def extract(
    signal: SignalLike,
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    regions: Sequence[BandRegion],
    remove: bool | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = True,
) -> ExtractedSignal:
    """The samples of what lies in some regions of the time-frequency plane, or with `remove` of all the rest.

    Parameters
    ----------
    signal
        An array with `sample_rate`, a `Signal`, an opened recording, or the path of one.
    sample_rate
        In hertz, for an array. It outranks a signal's own.
    center_frequency
        The radio frequency that 0 Hz stands for.
    regions
        The bands to keep, each with its `times` and its `low` and `high` edge. They may overlap.
    remove
        Gives all but the regions. Default False.
    max_lag
        The window has 2·max_lag + 1 samples. By default it suits the regions.
    window
        The shape of the window. Default Hann.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    signal_sent = signal_of(signal, sample_rate, center_frequency)
    options = dict(
        regions=regions, remove=remove, max_lag=max_lag, window=window,
    )
    result = call(
        "extract", signal_sent, options, CONTROL, engine=dict(backend=backend, workers=workers), progress=progress,
    )
    return ExtractedSignal._of(result)


@either_case
def extract_tiles(
    signal: SignalLike,
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    regions: Sequence[BandRegion],
    remove: bool | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = False,
) -> Iterator[ExtractedSignalTile]:
    """`extract` in pieces, at any size.

    Parameters
    ----------
    signal
        An array with `sample_rate`, a `Signal`, an opened recording, or the path of one.
    sample_rate
        In hertz, for an array. It outranks a signal's own.
    center_frequency
        The radio frequency that 0 Hz stands for.
    regions
        The bands to keep, each with its `times` and its `low` and `high` edge. They may overlap.
    remove
        Gives all but the regions. Default False.
    max_lag
        The window has 2·max_lag + 1 samples. By default it suits the regions.
    window
        The shape of the window. Default Hann.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    signal_sent = signal_of(signal, sample_rate, center_frequency)
    options = dict(
        regions=regions, remove=remove, max_lag=max_lag, window=window,
    )
    result = iterate(
        "extractTiles", signal_sent, options, CONTROL, engine=dict(backend=backend, workers=workers),
        progress=progress,
    )
    return (ExtractedSignalTile._of(item) for item in result)


@either_case
def open_recording(
    path: str | PathLike[str],
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    datatype: str | None = None,
    tracks: int | None = None,
    track: int | None = None,
    iq: bool | None = None,
    member: str | None = None,
    variable: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    time_column: str | float | None = None,
    time_unit: str | None = None,
    date_order: str | None = None,
    progress: Progress = True,
) -> Recording:
    """Opens a recording in any supported format. Samples are read from the file as they are needed.

    Parameters
    ----------
    path
        The file.
    sample_rate
        Hertz. It outranks the file's own.
    center_frequency
        Hertz. It outranks the file's own.
    datatype
        How a file with no header stores its samples, as a SigMF name such as `ci16_le`.
    tracks
        How many signals take turns, sample by sample, in a file with no header. Default 1.
    track
        Which track to read, counted from 0. Default 0.
    iq
        Takes `track` as I and the next one as Q. With neither given, a capture of an SDR program is read so.
    member
        Which recording of a SigMF archive that holds several.
    variable
        Which array of a .mat or .npz file, such as `x` or `capture.iq`, or two as I and Q: `a,b`.
    encoding
        The code page of a file that is not Unicode, such as `windows-1251`. Default `windows-1252`.
    decimal
        The decimal mark, `point` or `comma`, where the numbers leave it open.
    time_column
        The column of times: a name from the header, or a number from 1.
    time_unit
        Its unit: `s`, `ms`, `us`, `ns`, `min`, `h` or `d`.
    date_order
        `dmy` or `mdy`, for dates such as 01/02/2024.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    path_sent = path_of(path)
    options = dict(
        CONTROL, sample_rate=sample_rate, center_frequency=center_frequency, datatype=datatype, tracks=tracks,
        track=track, iq=iq, member=member, variable=variable, encoding=encoding, decimal=decimal,
        time_column=time_column, time_unit=time_unit, date_order=date_order,
    )
    result = call(
        "openRecording", path_sent, options, progress=progress,
    )
    return Recording._of(result)


@either_case
def select_signal(
    signal: SignalLike,
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    time: Sequence[float] | None = None,
    band: Sequence[float] | None = None,
) -> Recording:
    """A part of a signal as a recording of its own, which is computed as it is read. A band is tuned to 0 Hz and
    decimated. Times, radio frequencies and power stay what they were.

    Parameters
    ----------
    signal
        An array with `sample_rate`, a `Signal`, an opened recording, or the path of one.
    sample_rate
        In hertz, for an array. It outranks a signal's own.
    center_frequency
        The radio frequency that 0 Hz stands for.
    time
        The first and the last time to keep, in seconds. By default the whole length.
    band
        The lowest and the highest frequency to keep, in hertz from the centre frequency. By default all.
    """
    signal_sent = signal_of(signal, sample_rate, center_frequency)
    options = dict(
        time=time, band=band,
    )
    result = call(
        "selectSignal", signal_sent, options,
    )
    return Recording._of(result)


@either_case
def read_profile(
    path: str | PathLike[str],
    *,
    speed_column: str | float | None = None,
    speed_unit: str | None = None,
    profile_track: str | float | None = None,
    max_gap: float | None = None,
    route: bool | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    time_column: str | float | None = None,
    time_unit: str | None = None,
    date_order: str | None = None,
) -> SpeedProfile:
    """Reads a table of speeds or a GPS log, as the `motion` of a channel.

    Parameters
    ----------
    path
        The file.
    speed_column
        A name from the header, or a number from 1.
    speed_unit
        `m/s`, `km/h`, `mph`, `kn` or `ft/s`, in any usual spelling.
    profile_track
        Which track of a file that has several: its number from 0, or its name.
    max_gap
        Seconds. A longer step in time is a gap in the log. By default it is judged from the log's own steps.
    route
        Gives `headings` too, from the positions, with +x to the east.
    encoding
        The code page of a file that is not Unicode, such as `windows-1251`. Default `windows-1252`.
    decimal
        The decimal mark, `point` or `comma`, where the numbers leave it open.
    time_column
        The column of times: a name from the header, or a number from 1.
    time_unit
        Its unit: `s`, `ms`, `us`, `ns`, `min`, `h` or `d`.
    date_order
        `dmy` or `mdy`, for dates such as 01/02/2024.
    """
    path_sent = path_of(path)
    options = dict(
        speed_column=speed_column, speed_unit=speed_unit, profile_track=profile_track, max_gap=max_gap, route=route,
        encoding=encoding, decimal=decimal, time_column=time_column, time_unit=time_unit, date_order=date_order,
    )
    result = call(
        "readProfile", path_sent, options,
    )
    return cast("SpeedProfile", result["motion"])


@either_case
def read_taps(
    path: str | PathLike[str],
    *,
    delay_column: str | float | None = None,
    delay_unit: str | None = None,
    power_column: str | float | None = None,
    power_unit: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> ReadTapsResult:
    """Reads a table of delays and powers, as the `multipath` of a channel.

    Parameters
    ----------
    path
        The file.
    delay_column
        A name from the header, or a number from 1.
    delay_unit
        `s`, `ms`, `us` or `ns`.
    power_column
        The column of powers: a name from the header, or a number from 1.
    power_unit
        Its unit: `linear` or `dB`.
    encoding
        The code page of a file that is not Unicode, such as `windows-1251`. Default `windows-1252`.
    decimal
        The decimal mark, `point` or `comma`, where the numbers leave it open.
    """
    path_sent = path_of(path)
    options = dict(
        delay_column=delay_column, delay_unit=delay_unit, power_column=power_column, power_unit=power_unit,
        encoding=encoding, decimal=decimal,
    )
    result = call(
        "readTaps", path_sent, options,
    )
    return cast("ReadTapsResult", result["multipath"])


@either_case
def read_angular_table(
    path: str | PathLike[str],
    *,
    angle_column: str | float | None = None,
    angle_unit: str | None = None,
    power_column: str | float | None = None,
    power_unit: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> TableScattering:
    """Reads a table of power over angle, as the `scattering` of a channel.

    Parameters
    ----------
    path
        The file.
    angle_column
        A name from the header, or a number from 1.
    angle_unit
        `deg` or `rad`.
    power_column
        The column of powers: a name from the header, or a number from 1.
    power_unit
        Its unit: `linear` or `dB`.
    encoding
        The code page of a file that is not Unicode, such as `windows-1251`. Default `windows-1252`.
    decimal
        The decimal mark, `point` or `comma`, where the numbers leave it open.
    """
    path_sent = path_of(path)
    options = dict(
        angle_column=angle_column, angle_unit=angle_unit, power_column=power_column, power_unit=power_unit,
        encoding=encoding, decimal=decimal,
    )
    result = call(
        "readAngularTable", path_sent, options,
    )
    return cast("TableScattering", result["scattering"])


@either_case
def read_scenario(
    path: str | PathLike[str],
) -> Scenario:
    """Reads a scenario file, such as the workbench saves.

    Parameters
    ----------
    path
        The file.
    """
    path_sent = path_of(path)
    result = call(
        "readScenario", path_sent,
    )
    return cast("Scenario", result)


@either_case
def write(
    path: str | PathLike[str],
    data: Record | SignalLike | list[Any] | Iterator[Any],
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    datatype: str | None = None,
    description: str | None = None,
    scenario: Scenario | None = None,
    progress: Progress = True,
) -> None:
    """Writes a file in the format that its extension names. A signal or a recording goes to SigMF, WAV, raw I/Q,
    `.npy`, `.mat` or CSV, and a list of signals to one file with a track for each. Any other result goes to `.npz`,
    `.mat` or CSV. An iterator of tiles is written as it runs, so the file may be larger than memory.

    Parameters
    ----------
    path
        The file.
    data
        A result, a recording, an array with `sample_rate`, a list of signals, or an iterator of tiles.
    sample_rate
        In hertz, for an array. It outranks a signal's own.
    center_frequency
        The radio frequency that 0 Hz stands for.
    datatype
        How WAV and SigMF store a sample, as a SigMF name. By default as floats of the signal's own width.
    description
        For SigMF's metadata: what the signal is, in words.
    scenario
        For SigMF: the scenario that made the signal, which the workbench can then open.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    path_sent = path_of(path)
    data_sent = data_of(data, sample_rate, center_frequency)
    options = dict(
        datatype=datatype, description=description, scenario=scenario,
    )
    call(
        "write", path_sent, data_sent, options, CONTROL, progress=progress,
    )


@either_case
def write_scenario(
    path: str | PathLike[str],
    scenario: Scenario | Mapping[str, Any],
) -> None:
    """Writes a scenario file, which the workbench and the command open.

    Parameters
    ----------
    path
        The file.
    scenario
        A dict with `version` 1, a `channel`, and any of the other parts.
    """
    path_sent = path_of(path)
    call(
        "writeScenario", path_sent, scenario,
    )


@either_case
def describe_engine(
    *,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
) -> DescribeEngineResult:
    """The backend that the engine has chosen, and its adapter or its threads.

    Parameters
    ----------
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    """
    result = call(
        "describeEngine", ENGINE, engine=dict(backend=backend, workers=workers),
    )
    return cast("DescribeEngineResult", result)


@overload
def transmit(
    signal: list[Any],
    channel: Channel | Mapping[str, Any],
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    start: float | None = None,
    realization: int | None = None,
    snr_db: float | None = None,
    noise_bandwidth: float | None = None,
    signal_power: float | None = None,
    real: bool | None = None,
    seed: int | None = None,
    generator: Literal["gaussian", "rays"] | None = None,
    rays: int | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = True,
) -> list[GeneratedSignal]: ...
@overload
def transmit(
    signal: SignalLike,
    channel: Channel | Mapping[str, Any],
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    start: float | None = None,
    realization: int | None = None,
    snr_db: float | None = None,
    noise_bandwidth: float | None = None,
    signal_power: float | None = None,
    real: bool | None = None,
    seed: int | None = None,
    generator: Literal["gaussian", "rays"] | None = None,
    rays: int | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = True,
) -> GeneratedSignal: ...
@either_case
def transmit(
    signal: SignalLike | list[Any],
    channel: Channel | Mapping[str, Any],
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    start: float | None = None,
    realization: int | None = None,
    snr_db: float | None = None,
    noise_bandwidth: float | None = None,
    signal_power: float | None = None,
    real: bool | None = None,
    seed: int | None = None,
    generator: Literal["gaussian", "rays"] | None = None,
    rays: int | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = True,
) -> GeneratedSignal | list[GeneratedSignal]:
    """Sends a signal through one realization of the channel. With antennas it takes a list, of one signal for each
    transmitting antenna, and returns one for each receiving antenna.

    Parameters
    ----------
    signal
        An array with `sample_rate`, a `Signal`, an opened recording, or the path of one. An array is by default at
        the channel's rate. With antennas, a list of them or an array with a row for each.
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    sample_rate
        In hertz, for an array. It outranks a signal's own.
    center_frequency
        The radio frequency that 0 Hz stands for.
    start
        The channel's sample index at the first sample. Default 0, or the signal's own `start`.
    realization
        Which of the seed's independent channels. Default 0.
    snr_db
        The signal-to-noise ratio in decibels. By default no noise is added. Alone, it assumes that the signal sent
        has unit power, and a warning gives the real ratio if that is over 1 dB off.
    noise_bandwidth
        The hertz within which `snr_db` holds, such as 3,000 for an HF modem. With this, `signal_power` or `real`,
        the signal keeps its level and the noise is scaled. Otherwise the noise has unit power, and the signal is
        scaled.
    signal_power
        The mean power sent, by all the antennas together, that `snr_db` refers to. By default it is 1, or is
        measured with `noise_bandwidth` or `real`.
    real
        Takes a real signal as sound: its positive frequencies go through the channel, and the result has no `imag`.
        It is the default for a real signal on an ionospheric channel.
    seed
        The same seed gives the same samples. Default 0.
    generator
        `rays`, the default, sums a few sinusoids. That is right on average over realizations, but a predictor can
        learn any one of them. `gaussian` is a Gaussian process, and is right within one realization too.
    rays
        How many sinusoids the `rays` generator sums for each tap. Default 64.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    signal_sent = signals_of(signal, sample_rate, center_frequency)
    options = dict(
        start=start, realization=realization, snr_db=snr_db, noise_bandwidth=noise_bandwidth,
        signal_power=signal_power, real=real, seed=seed, generator=generator, rays=rays,
    )
    result = call(
        "transmit", ENGINE, signal_sent, channel, options, CONTROL, engine=dict(backend=backend, workers=workers),
        progress=progress,
    )
    return each_of(GeneratedSignal, result)


@overload
def transmit_tiles(
    signal: list[Any],
    channel: Channel | Mapping[str, Any],
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    start: float | None = None,
    realization: int | None = None,
    snr_db: float | None = None,
    noise_bandwidth: float | None = None,
    signal_power: float | None = None,
    real: bool | None = None,
    seed: int | None = None,
    generator: Literal["gaussian", "rays"] | None = None,
    rays: int | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = False,
) -> Iterator[list[SignalTile]]: ...
@overload
def transmit_tiles(
    signal: SignalLike,
    channel: Channel | Mapping[str, Any],
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    start: float | None = None,
    realization: int | None = None,
    snr_db: float | None = None,
    noise_bandwidth: float | None = None,
    signal_power: float | None = None,
    real: bool | None = None,
    seed: int | None = None,
    generator: Literal["gaussian", "rays"] | None = None,
    rays: int | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = False,
) -> Iterator[SignalTile]: ...
@either_case
def transmit_tiles(
    signal: SignalLike | list[Any],
    channel: Channel | Mapping[str, Any],
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    start: float | None = None,
    realization: int | None = None,
    snr_db: float | None = None,
    noise_bandwidth: float | None = None,
    signal_power: float | None = None,
    real: bool | None = None,
    seed: int | None = None,
    generator: Literal["gaussian", "rays"] | None = None,
    rays: int | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = False,
) -> Iterator[SignalTile | list[SignalTile]]:
    """`transmit` in pieces, at any size.

    Parameters
    ----------
    signal
        An array with `sample_rate`, a `Signal`, an opened recording, or the path of one. An array is by default at
        the channel's rate. With antennas, a list of them or an array with a row for each.
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    sample_rate
        In hertz, for an array. It outranks a signal's own.
    center_frequency
        The radio frequency that 0 Hz stands for.
    start
        The channel's sample index at the first sample. Default 0, or the signal's own `start`.
    realization
        Which of the seed's independent channels. Default 0.
    snr_db
        The signal-to-noise ratio in decibels. By default no noise is added. Alone, it assumes that the signal sent
        has unit power, and a warning gives the real ratio if that is over 1 dB off.
    noise_bandwidth
        The hertz within which `snr_db` holds, such as 3,000 for an HF modem. With this, `signal_power` or `real`,
        the signal keeps its level and the noise is scaled. Otherwise the noise has unit power, and the signal is
        scaled.
    signal_power
        The mean power sent, by all the antennas together, that `snr_db` refers to. By default it is 1, or is
        measured with `noise_bandwidth` or `real`.
    real
        Takes a real signal as sound: its positive frequencies go through the channel, and the result has no `imag`.
        It is the default for a real signal on an ionospheric channel.
    seed
        The same seed gives the same samples. Default 0.
    generator
        `rays`, the default, sums a few sinusoids. That is right on average over realizations, but a predictor can
        learn any one of them. `gaussian` is a Gaussian process, and is right within one realization too.
    rays
        How many sinusoids the `rays` generator sums for each tap. Default 64.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    signal_sent = signals_of(signal, sample_rate, center_frequency)
    options = dict(
        start=start, realization=realization, snr_db=snr_db, noise_bandwidth=noise_bandwidth,
        signal_power=signal_power, real=real, seed=seed, generator=generator, rays=rays,
    )
    result = iterate(
        "transmitTiles", ENGINE, signal_sent, channel, options, CONTROL,
        engine=dict(backend=backend, workers=workers), progress=progress,
    )
    return (each_of(SignalTile, item) for item in result)


@either_case
def closed_form_spectrum(
    channel: Channel | Mapping[str, Any],
    *,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
) -> Spectrum:
    """The spectrum that an unbounded lag window gives, as each bin's mean, in float64. `max_lag` and `window` play
    no part. The result's `backend` is `reference`.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    """
    grid = dict(
        rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration, max_lag=max_lag, window=window,
    )
    result = call(
        "closedFormSpectrum", channel, grid,
    )
    return Spectrum._of(result)


@either_case
def closed_form_spectrum_tiles(
    channel: Channel | Mapping[str, Any],
    *,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
    progress: Progress = False,
) -> Iterator[SpectrumTile]:
    """The closed form in pieces, at any size.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    grid = dict(
        rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration, max_lag=max_lag, window=window,
    )
    result = iterate(
        "closedFormSpectrumTiles", channel, grid, CONTROL, progress=progress,
    )
    return (SpectrumTile._of(item) for item in result)


@either_case
def doppler_moments(
    channel: Channel | Mapping[str, Any],
    *,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
) -> DopplerMoments:
    """Mean Doppler, Doppler spread and coherence time, at each of the grid's rows.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    """
    options = dict(
        rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration, max_lag=max_lag, window=window,
    )
    result = call(
        "dopplerMoments", channel, options,
    )
    return DopplerMoments._of(result)


@either_case
def link_statistics(
    channel: Channel | Mapping[str, Any],
    *,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
    level_db: float | None = None,
    threshold: float | None = None,
) -> LinkStatistics:
    """The level-crossing rate, the mean length of a fade and the time to decorrelate, at each of the grid's rows.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    level_db
        The envelope's level in decibels, against its rms. Default −10.
    threshold
        The size of the correlation at which the channel has decorrelated. Default 0.5.
    """
    grid = dict(
        rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration, max_lag=max_lag, window=window,
    )
    options = dict(
        level_db=level_db, threshold=threshold,
    )
    result = call(
        "linkStatistics", channel, grid, options,
    )
    return LinkStatistics._of(result)


@either_case
def prediction_error(
    channel: Channel | Mapping[str, Any],
    *,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
    pilots: int | None = None,
    spacing: float | None = None,
    horizon: float | None = None,
    snr_db: float | None = None,
    age: float | None = None,
) -> PredictionError:
    """How well three predictors foresee the gain at the carrier from past pilots, at each of the grid's rows.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    pilots
        How many past samples a predictor sees, of which the last is at the time of the row. Default 16.
    spacing
        Seconds from pilot to pilot. Default 0.001.
    horizon
        Seconds from the last pilot to the predicted gain. Default 0.005.
    snr_db
        The signal-to-noise ratio of each pilot, in decibels. Default 30.
    age
        How many seconds old the velocity is that `steady` was designed for. Default 0.
    """
    grid = dict(
        rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration, max_lag=max_lag, window=window,
    )
    options = dict(
        pilots=pilots, spacing=spacing, horizon=horizon, snr_db=snr_db, age=age,
    )
    result = call(
        "predictionError", channel, grid, options,
    )
    return PredictionError._of(result)


@either_case
def plan_sampling(
    channel: ChannelDraft | Mapping[str, Any],
    *,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
) -> SamplingPlan:
    """How fast the channel must be sampled over the grid's run, at a fixed rate and at one that follows the speed.
    The channel may lack `sample_period`. With neither `hop` nor `duration`, the run covers a speed profile to its
    end. At most ten million adaptive sampling times are listed.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case. It may lack
        `sample_period`.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    """
    grid = dict(
        rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration, max_lag=max_lag, window=window,
    )
    result = call(
        "planSampling", channel, grid,
    )
    return SamplingPlan._of(result)


@either_case
def choose_sample_period(
    channel: ChannelDraft | Mapping[str, Any],
    *,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
) -> float:
    """A round sample period at which the spectrum fills most of its axis and never aliases over the grid's run. It
    keeps a `duration` within 2%. With neither `hop` nor `duration`, the run covers a speed profile to its end.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case. It may lack
        `sample_period`.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    """
    grid = dict(
        rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration, max_lag=max_lag, window=window,
    )
    result = call(
        "chooseSamplePeriod", channel, grid,
    )
    return cast("float", result)


@either_case
def rows_to_span(
    duration: float,
    sample_period: float,
    rows: int,
) -> int:
    """`rows` if that many span `duration` within 2%, or else a number that does: a lower one, except for a single
    row. None if none does, which happens only under 25 samples.

    Parameters
    ----------
    duration
    sample_period
    rows
    """
    result = call(
        "rowsToSpan", duration, sample_period, rows,
    )
    return cast("int", result)


@either_case
def settle_run(
    channel: ChannelDraft | Mapping[str, Any],
    *,
    rows: int | None = None,
    bins: int | None = None,
    band: Sequence[float] | None = None,
    start: float | None = None,
    hop: int | None = None,
    duration: float | None = None,
    max_lag: int | None = None,
    window: LagWindow | None = None,
) -> Run:
    """Fills in what a scenario leaves open, as the command and the workbench do. A missing sample period becomes an
    alias-free one. With neither `hop` nor `duration`, a speed profile runs to its end, and another motion for 4 s
    unless the channel has its own period.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case. It may lack
        `sample_period`.
    rows
        How many times. Default 256. For a recording, as many as fit it, up to 1,024.
    bins
        How many frequencies: any whole number. Default 1,024.
    band
        The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis.
    start
        The sample index of the first row. Default 0.
    hop
        Samples from row to row. Default 1.
    duration
        Seconds from the first row to the last, in place of `hop`.
    max_lag
        The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
        spectrum takes, except the model's with a `band`.
    window
        The shape of the window. Default Hann.
    """
    grid = dict(
        rows=rows, bins=bins, band=band, start=start, hop=hop, duration=duration, max_lag=max_lag, window=window,
    )
    result = call(
        "settleRun", channel, grid,
    )
    return cast("Run", result)


@either_case
def angular_density(
    scattering: Scattering | Mapping[str, Any],
    angles: ArrayLike,
) -> NDArray[np.floating[Any]]:
    """Ψ(β), in power per radian, at each angle.

    Parameters
    ----------
    scattering
        How the arriving power is spread over angle, in radians. `none`, which only a channel takes, leaves the
        direct ray alone.
    angles
    """
    result = call(
        "angularDensity", scattering, angles,
    )
    return cast("NDArray[np.floating[Any]]", result)


@either_case
def angular_coefficients(
    scattering: Scattering | Mapping[str, Any],
    max_order: int,
) -> NDArray[np.complex128]:
    """γₘ for m = 0..max_order. γ₋ₘ is its conjugate.

    Parameters
    ----------
    scattering
        How the arriving power is spread over angle, in radians. `none`, which only a channel takes, leaves the
        direct ray alone.
    max_order
    """
    result = call(
        "angularCoefficients", scattering, max_order,
    )
    return cast("NDArray[np.complex128]", result["values"])


@either_case
def antenna_counts(
    antennas: Antennas | Mapping[str, Any] | None = None,
) -> AntennaCountsResult:
    """How many antennas each end has.

    Parameters
    ----------
    antennas
        The antennas at the mobile, which receives, and at the base station.
    """
    result = call(
        "antennaCounts", antennas,
    )
    return cast("AntennaCountsResult", result)


@either_case
def estimate_motion(
    signal: SignalLike,
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    carrier_frequency: float | None = None,
    band: Sequence[float] | None = None,
    progress: Progress = True,
) -> MotionEstimate:
    """The Doppler spread of one received record over time, and the constant acceleration that explains it best.

    Parameters
    ----------
    signal
        An array with `sample_rate`, a `Signal`, an opened recording, or the path of one.
    sample_rate
        In hertz, for an array. It outranks a signal's own.
    center_frequency
        The radio frequency that 0 Hz stands for.
    carrier_frequency
        In hertz. By default the recording's `center_frequency`.
    band
        The hertz in which to look for the fading, on the recording's own axis. By default it is searched for.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    signal_sent = signal_of(signal, sample_rate, center_frequency)
    options = dict(
        carrier_frequency=carrier_frequency, band=band,
    )
    result = call(
        "estimateMotion", signal_sent, options, CONTROL, progress=progress,
    )
    return MotionEstimate._of(result)


@either_case
def measure_fading(
    signal: SignalLike,
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    level_db: float | None = None,
    rows: int | None = None,
    band: Sequence[float] | None = None,
    oversample: bool | None = None,
    progress: Progress = True,
) -> MeasuredFading:
    """Counts how often a record's envelope rises through a level, and how long its fades last. It reads the record
    twice, and holds none of it.

    Parameters
    ----------
    signal
        An array with `sample_rate`, a `Signal`, an opened recording, or the path of one.
    sample_rate
        In hertz, for an array. It outranks a signal's own.
    center_frequency
        The radio frequency that 0 Hz stands for.
    level_db
        The envelope's level, against the rms of the whole record. Default −10.
    rows
        Equal stretches of the record. By default as many as have about 100 crossings each or more, up to 64.
    band
        The hertz to keep, on the recording's own axis. It leaves out the noise beside the fading.
    oversample
        Whether to interpolate, where fades would fall between the samples. Default False, or True with a `band`.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    signal_sent = signal_of(signal, sample_rate, center_frequency)
    options = dict(
        level_db=level_db, rows=rows, band=band, oversample=oversample,
    )
    result = call(
        "measureFading", signal_sent, options, CONTROL, progress=progress,
    )
    return MeasuredFading._of(result)


@either_case
def trace_ridges(
    spectrum: Spectrum,
    *,
    count: int | None = None,
    across: Span | None = None,
) -> list[Ridge]:
    """The strongest components of a spectrum, strongest first. If it has fewer than `count`, the rest are all NaN.

    Parameters
    ----------
    spectrum
        What `analyze` or `spectrum` returned.
    count
        Default 1.
    across
        The hertz that they keep to, such as those in sight. Default the whole axis.
    """
    options = dict(
        count=count, across=across,
    )
    result = call(
        "traceRidges", spectrum, options,
    )
    return [Ridge._of(each) for each in result]


@either_case
def cone_of_influence(
    cone: Cone | Mapping[str, Any],
    times: ArrayLike,
) -> NDArray[np.floating[Any]]:
    """The cone of influence as a curve: for each time, the frequency in hertz below which an end of the record
    affects the cells. It is infinite at the ends and beyond them.

    Parameters
    ----------
    cone
        The cone of influence. An end of the record affects the cells at frequency f that lie within periods / f of
        it.
    times
    """
    result = call(
        "coneOfInfluence", cone, times,
    )
    return cast("NDArray[np.floating[Any]]", result)


@either_case
def check_scenario(
    scenario: Scenario | Mapping[str, Any],
) -> Scenario:
    """Gives a checked copy of what a scenario file or a link held, or throws an InputError.

    Parameters
    ----------
    scenario
        A dict with `version` 1, a `channel`, and any of the other parts.
    """
    result = call(
        "checkScenario", scenario,
    )
    return cast("Scenario", result)


@either_case
def choose_analysis(
    signal: SignalLike,
    *,
    sample_rate: float | None = None,
    center_frequency: float | None = None,
    viewport: ViewportOption | None = None,
    resolution: float | None = None,
    kind: Literal["bornJordan", "choiWilliams", "reassigned", "scalogram", "spectrogram", "wigner"] | None = None,
    form: DistributionForm | None = None,
    given: AnalyzeOptions | None = None,
    ridges: bool | None = None,
    rows: int | None = None,
    columns: int | None = None,
    previous: Choice | None = None,
    backend: Literal["auto", "cpu", "reference", "webgl", "webgpu"] | None = None,
    workers: int | None = None,
    progress: Progress = True,
) -> Choice:
    """Chooses a distribution, a window and a scale that show what a viewport holds. It reads a bounded number of
    samples.

    Parameters
    ----------
    signal
        An array with `sample_rate`, a `Signal`, an opened recording, or the path of one.
    sample_rate
        In hertz, for an array. It outranks a signal's own.
    center_frequency
        The radio frequency that 0 Hz stands for.
    viewport
        In seconds and baseband hertz. An axis that is left out is the whole record's.
    resolution
        The window's effective length in seconds, in place of a chosen one.
    kind
        In place of a chosen one.
    form
        One of `distributionForms`, in place of a kind.
    given
        Options of `analyze` that are set by hand. The rest is chosen to suit them.
    ridges
        Whether ridges are to be traced. The picture then has a floor of noise, and by default 1,200 × 800 cells.
    rows
        About how many cells the picture has room for along time. Default 1,024.
    columns
        Likewise along frequency.
    previous
        The choice on the screen. After a pan it stands until another is clearly better, so nothing flickers. A zoom
        starts anew.
    backend
        What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise.
    workers
        The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core.
    progress
        True shows a bar once a call has taken a second. A function is called with the share that is done.
    """
    signal_sent = signal_of(signal, sample_rate, center_frequency)
    options = dict(
        viewport=viewport, resolution=resolution, kind=kind, form=form, given=given, ridges=ridges, rows=rows,
        columns=columns, previous=previous,
    )
    result = call(
        "chooseAnalysis", ENGINE, signal_sent, options, CONTROL, engine=dict(backend=backend, workers=workers),
        progress=progress,
    )
    return cast("Choice", result)


@either_case
def expected_fading(
    channel: Channel | Mapping[str, Any],
    counted: MeasuredFading,
) -> ExpectedFading:
    """What `measure_fading` should count in this channel: the theory at the same level, averaged over each of the
    same rows.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.
        `choose_sample_period` suggests a `sample_period`.
    counted
        What `measure_fading` returned.
    """
    result = call(
        "expectedFading", channel, counted,
    )
    return ExpectedFading._of(result)


@either_case
def power_delay_profile(
    channel: ChannelDraft | Mapping[str, Any],
) -> PowerDelayProfile:
    """A channel's taps as delays and shares of its power. A flat channel has one.

    Parameters
    ----------
    channel
        A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case. It may lack
        `sample_period`.
    """
    result = call(
        "powerDelayProfile", channel,
    )
    return cast("PowerDelayProfile", result)


@either_case
def channel_of_estimate(
    estimate: MotionEstimate,
    *,
    carrier_frequency: float,
    sample_period: float,
) -> Channel:
    """The isotropic channel that an estimate describes, with any dominant ray. Its time counts from the first
    sample.

    Parameters
    ----------
    estimate
        What `estimate_motion` returned.
    carrier_frequency
        In hertz.
    sample_period
        Seconds from sample to sample.
    """
    options = dict(
        carrier_frequency=carrier_frequency, sample_period=sample_period,
    )
    result = call(
        "channelOfEstimate", estimate, options,
    )
    return cast("Channel", result)


@either_case
def regions_of_ridge(
    ridge: Ridge,
    width: float,
) -> list[BandRegion]:
    """A band of `width` hertz along a ridge, for `extract`: one region for each stretch in which the ridge is
    present.

    Parameters
    ----------
    ridge
        One of those that `trace_ridges` returned.
    width
    """
    result = call(
        "regionsOfRidge", ridge, width,
    )
    return cast("list[BandRegion]", result)
