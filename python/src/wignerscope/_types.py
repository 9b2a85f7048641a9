"""Generated from the TypeScript by `npm run python`. Do not edit."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, NotRequired, TypeAlias, TypedDict

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._results import Opened, Record, Result, Signal

__all__ = [
    "Ambiguity", "AmbiguityTile", "AnalyzeOptions", "Annotation", "AntennaCountsResult", "Antennas",
    "Autocorrelation", "AutocorrelationTile", "BackendName", "BandRegion", "Channel", "ChannelDraft", "Choice",
    "Cluster", "Cone", "ConstantAcceleration", "DescribeEngineResult", "DistributionForm", "DopplerMoments",
    "EndCorrelations", "ExpectedFading", "ExtractedSignal", "ExtractedSignalResolution", "ExtractedSignalTile",
    "FixedTransmitter", "FrequencyResponse", "FrequencyResponseTile", "Gap", "GaussianLagWindow",
    "GaussianScattering", "GeneratedSignal", "Grid", "IsotropicScattering", "KaiserLagWindow", "LagWindow",
    "LaplacianScattering", "LineOfSight", "LinkStatistics", "MeasuredFading", "MixtureScattering",
    "MobileTransmitter", "Motion", "MotionEstimate", "Multipath", "NoneScattering", "Numbers", "Panel",
    "PowerDelayProfile", "PowerDelayProfileDirect", "PowerDelayProfileTaps", "PredictionError", "PredictionOptions",
    "ProfileMultipath", "ProfileName", "Psd", "ReadTapsResult", "Recording", "Resolution", "Ridge", "Run",
    "SamplingPlan", "SamplingPlanAdaptive", "SamplingPlanFixed", "SatelliteTransmitter", "Scattering", "Scenario",
    "ScenarioSimulation", "SectorScattering", "SignalTile", "Span", "Spectrum", "SpectrumRows", "SpectrumTile",
    "SpeedProfile", "StatisticsOptions", "TableScattering", "Tap", "TapDoppler", "TapGains", "TapGainsTile",
    "TapsMultipath", "TracksideTransmitter", "Transmitter", "Viewport", "ViewportOption", "VonMisesScattering",
]


class ConstantAcceleration(TypedDict):
    """Motion along a line at `speed + acceleration·t`, which may pass through a standstill and reverse."""

    speed: float
    """Metres per second at t = 0. It may be zero or negative."""
    acceleration: NotRequired[float]
    """In m/s². Default 0."""
    heading: NotRequired[float]
    """In radians. Default 0."""


class SpeedProfile(TypedDict):
    """Speed is linear between the points, and held before the first and after the last."""

    times: Numbers
    """Seconds, rising."""
    speeds: Numbers
    """Metres per second, one for each time."""
    heading: NotRequired[float]
    """In radians. Default 0."""
    headings: NotRequired[Numbers]
    """One for each point, in place of `heading`, makes a route: the velocity vector is then what is linear."""


class TableScattering(TypedDict):
    kind: Literal["table"]
    angles: Numbers
    powers: Numbers


class GaussianScattering(TypedDict):
    kind: Literal["gaussian"]
    mean_angle: NotRequired[float]
    spread: float


class VonMisesScattering(TypedDict):
    kind: Literal["vonMises"]
    mean_angle: NotRequired[float]
    concentration: float


class IsotropicScattering(TypedDict):
    kind: Literal["isotropic"]


class LaplacianScattering(TypedDict):
    kind: Literal["laplacian"]
    mean_angle: NotRequired[float]
    spread: float


class SectorScattering(TypedDict):
    kind: Literal["sector"]
    mean_angle: NotRequired[float]
    half_width: float


class Cluster(TypedDict):
    weight: float
    scattering: Scattering


class MixtureScattering(TypedDict):
    kind: Literal["mixture"]
    clusters: Sequence[Cluster]


class NoneScattering(TypedDict):
    kind: Literal["none"]


class LineOfSight(TypedDict):
    """A direct ray beside the scattered ones, which makes the fading Rician."""

    k_factor: float
    """The ratio of direct to scattered power, linear."""
    angle: NotRequired[float]
    """Where the ray arrives from, in radians. Default 0. It plays no part where a mast sets the direction."""


class SatelliteTransmitter(TypedDict):
    kind: Literal["satellite"]
    altitude: float
    max_elevation: NotRequired[float]
    closest_at: NotRequired[float]


class FixedTransmitter(TypedDict):
    kind: Literal["fixed"]
    position: Numbers


class TracksideTransmitter(TypedDict):
    kind: Literal["trackside"]
    spacing: float
    offset: float


class MobileTransmitter(TypedDict):
    kind: Literal["mobile"]
    position: NotRequired[Numbers]
    motion: NotRequired[Motion]
    """By default it stands still."""
    scattering: NotRequired[Scattering]
    """Over the angle of departure. Default isotropic."""


class TapDoppler(TypedDict):
    shift: NotRequired[float]
    spread: float


class Tap(TypedDict):
    """One echo: its delay in seconds, and its mean power against the others'."""

    delay: float
    power_db: float
    doppler: NotRequired[TapDoppler]
    """For the ionosphere, in hertz: a Gaussian Doppler spectrum about `shift` (default 0), whose `spread` is 2σ.
    Either every tap has one or none has, and the motion then plays no part.
    """


class TapsMultipath(TypedDict):
    taps: Sequence[Tap]


class ProfileMultipath(TypedDict):
    profile: ProfileName
    delay_spread: NotRequired[float]


class Panel(TypedDict):
    """A rectangular array of antennas, for the clustered delay lines."""

    rows: NotRequired[int]
    """Default 1."""
    columns: NotRequired[int]
    """Default 1."""
    spacing: NotRequired[float]
    """In wavelengths. Default 0.5."""
    bearing: NotRequired[float]
    """Where it faces on the ground, in radians. It keeps that when the mobile turns. Default 0."""
    slants: NotRequired[Numbers]
    """The polarisations at each place, in radians from the vertical. Default `[0]`."""
    pattern: NotRequired[Literal["38.901", "omni"]]
    """Default `omni`. The other is the sector antenna of TR 38.901, of 8 dBi."""


class EndCorrelations(TypedDict):
    """The correlation between the two outermost antennas of each end."""

    receive: float
    transmit: float


class Antennas(TypedDict):
    """The antennas at the mobile, which receives, and at the base station."""

    receive: NotRequired[int | Panel]
    """How many, or for a clustered delay line a panel or its columns. Default 1."""
    transmit: NotRequired[int | Panel]
    """The same, for the base station."""
    correlation: NotRequired[Literal["high", "low", "medium", "mediumA"] | EndCorrelations]
    """For any channel but a clustered delay line. Default `low`, which is none."""


class Channel(TypedDict):
    """A radio channel: its carrier, how it is sampled, how the receiver moves, and where the power comes from."""

    carrier_frequency: float
    """In hertz."""
    sample_period: float
    """Seconds from sample to sample."""
    motion: Motion
    """How the receiver moves. An ionospheric channel ignores it, and JSON may leave it out there."""
    scattering: NotRequired[Scattering]
    """The angles from which the power arrives. Default isotropic."""
    line_of_sight: NotRequired[LineOfSight]
    """By default there is none, and the fading is Rayleigh."""
    transmitter: NotRequired[Transmitter]
    """By default it is far away and still."""
    multipath: NotRequired[Multipath]
    """By default the fading is flat."""
    antennas: NotRequired[Antennas]
    """By default there is one at each end. A call that gives a single gain describes the first pair."""


class ChannelDraft(TypedDict):
    """A channel whose sample period may still be open."""

    carrier_frequency: float
    """In hertz."""
    motion: Motion
    """How the receiver moves. An ionospheric channel ignores it, and JSON may leave it out there."""
    scattering: NotRequired[Scattering]
    """The angles from which the power arrives. Default isotropic."""
    line_of_sight: NotRequired[LineOfSight]
    """By default there is none, and the fading is Rayleigh."""
    transmitter: NotRequired[Transmitter]
    """By default it is far away and still."""
    multipath: NotRequired[Multipath]
    """By default the fading is flat."""
    antennas: NotRequired[Antennas]
    """By default there is one at each end. A call that gives a single gain describes the first pair."""
    sample_period: NotRequired[float]


class GaussianLagWindow(TypedDict):
    kind: Literal["gaussian"]
    sigma: float


class KaiserLagWindow(TypedDict):
    kind: Literal["kaiser"]
    beta: float


class Cone(TypedDict):
    """The cone of influence. An end of the record affects the cells at frequency f that lie within periods / f of
    it.
    """

    start: float
    """The time of the record's first sample, in seconds."""
    end: NotRequired[float]
    """That of its last. A stream has none until it has ended."""
    periods: float


@dataclass(kw_only=True, eq=False, repr=False)
class Spectrum(Result):
    """Power over time and frequency, with a row for each time."""

    quantity: Literal["spectrum"] | None = None
    times: NDArray[np.floating[Any]]
    """Seconds, one per row."""
    frequencies: NDArray[np.floating[Any]]
    """Hertz, one per bin."""
    frequency_scale: Literal["log"] | None = None
    """Set where those are evenly spaced in their logarithm."""
    cone: Cone | None = None
    """Of a scalogram."""
    values: NDArray[np.floating[Any]]
    """Power per hertz, with a row for each time. It may be negative."""
    backend: BackendName
    """What really computed the result."""
    warnings: list[str]
    """Reasons to doubt the result, in words."""


@dataclass(kw_only=True, eq=False, repr=False)
class SpectrumTile(Spectrum):
    """Some rows of a result, in the shape of the whole."""

    offsets: list[int] | None = None
    """The index of its first value along each dimension. Only a data set, of several realizations or antennas, has
    this.
    """
    total_shape: list[int] | None = None
    """The shape of the whole result."""
    first_row: int
    """The index of its first row in the whole."""
    total_rows: int
    """How many rows the whole has."""


@dataclass(kw_only=True, eq=False, repr=False)
class Autocorrelation(Result):
    """The correlation of two samples against their lag, with a row for each time."""

    values: NDArray[np.complexfloating[Any, Any]]
    """Complex, in the order of `dimensions`."""
    quantity: Literal["autocorrelation"] | None = None
    times: NDArray[np.floating[Any]]
    """Seconds, one per row."""
    lags: NDArray[np.floating[Any]]
    """Seconds: 2k·Ts for k = 0..max_lag."""
    backend: BackendName
    """What really computed the result."""
    warnings: list[str]
    """Reasons to doubt the result, in words."""


@dataclass(kw_only=True, eq=False, repr=False)
class AutocorrelationTile(Autocorrelation):
    """Some rows of a result, in the shape of the whole."""

    offsets: list[int] | None = None
    """The index of its first value along each dimension. Only a data set, of several realizations or antennas, has
    this.
    """
    total_shape: list[int] | None = None
    """The shape of the whole result."""
    first_row: int
    """The index of its first row in the whole."""
    total_rows: int
    """How many rows the whole has."""


@dataclass(kw_only=True, eq=False, repr=False)
class GeneratedSignal(Signal):
    """A complex signal that the engine has made."""

    backend: BackendName
    """What really computed the result."""
    warnings: list[str]
    """Reasons to doubt the result, in words."""


@dataclass(kw_only=True, eq=False, repr=False)
class SignalTile(Signal):
    """A stretch of a generated signal. `first_sample` counts from the beginning of the run."""

    backend: BackendName
    """What really computed the result."""
    warnings: list[str]
    """Reasons to doubt the result, in words."""
    first_sample: int
    total_samples: int


@dataclass(kw_only=True, eq=False, repr=False)
class TapGains(Result):
    """The complex gain of each tap, with a row for each time."""

    values: NDArray[np.complexfloating[Any, Any]]
    """Complex, in the order of `dimensions`."""
    quantity: Literal["tapGains"] | None = None
    times: NDArray[np.floating[Any]]
    """Seconds, one per row."""
    delays: NDArray[np.floating[Any]]
    """Seconds, one per tap, in the profile's own order."""
    backend: BackendName
    """What really computed the result."""
    warnings: list[str]
    """Reasons to doubt the result, in words."""


@dataclass(kw_only=True, eq=False, repr=False)
class TapGainsTile(TapGains):
    """Some rows of a result, in the shape of the whole."""

    offsets: list[int] | None = None
    """The index of its first value along each dimension. Only a data set, of several realizations or antennas, has
    this.
    """
    total_shape: list[int] | None = None
    """The shape of the whole result."""
    first_row: int
    """The index of its first row in the whole."""
    total_rows: int
    """How many rows the whole has."""


@dataclass(kw_only=True, eq=False, repr=False)
class FrequencyResponse(Result):
    """The channel's complex gain over frequency, with a row for each time."""

    values: NDArray[np.complexfloating[Any, Any]]
    """Complex, in the order of `dimensions`."""
    quantity: Literal["response"] | None = None
    times: NDArray[np.floating[Any]]
    """Seconds, one per row."""
    frequencies: NDArray[np.floating[Any]]
    """Hertz from the carrier, one per subcarrier."""
    backend: BackendName
    """What really computed the result."""
    warnings: list[str]
    """Reasons to doubt the result, in words."""


@dataclass(kw_only=True, eq=False, repr=False)
class FrequencyResponseTile(FrequencyResponse):
    """Some rows of a result, in the shape of the whole."""

    offsets: list[int] | None = None
    """The index of its first value along each dimension. Only a data set, of several realizations or antennas, has
    this.
    """
    total_shape: list[int] | None = None
    """The shape of the whole result."""
    first_row: int
    """The index of its first row in the whole."""
    total_rows: int
    """How many rows the whole has."""


@dataclass(kw_only=True, eq=False, repr=False)
class SpectrumRows(Spectrum):
    """The latest rows of a stream. `first_row` counts from its beginning, and `row_step` is the seconds from row to
    row.
    """

    first_row: int
    row_step: float


@dataclass(kw_only=True, eq=False, repr=False)
class Ambiguity(Result):
    """A delay-Doppler map, with a row for each delay."""

    quantity: Literal["ambiguity"] | None = None
    delays: NDArray[np.floating[Any]]
    """Seconds by which the signal lags its reference, one per row."""
    dopplers: NDArray[np.floating[Any]]
    """Hertz by which it lies above it, one per bin."""
    values: NDArray[np.floating[Any]]
    """Squared magnitudes from 0 to 1, row-major."""
    backend: BackendName
    """What really computed the result."""
    warnings: list[str]
    """Reasons to doubt the result, in words."""


@dataclass(kw_only=True, eq=False, repr=False)
class AmbiguityTile(Ambiguity):
    """Some rows of a result, in the shape of the whole."""

    offsets: list[int] | None = None
    """The index of its first value along each dimension. Only a data set, of several realizations or antennas, has
    this.
    """
    total_shape: list[int] | None = None
    """The shape of the whole result."""
    first_row: int
    """The index of its first row in the whole."""
    total_rows: int
    """How many rows the whole has."""


@dataclass(kw_only=True, eq=False, repr=False)
class Psd(Result):
    """A record's power spectral density."""

    frequencies: NDArray[np.floating[Any]]
    """Hertz, one per bin."""
    values: NDArray[np.floating[Any]]
    """Power per hertz, which is one-sided for a real record."""
    segments: int
    """How many were averaged."""
    backend: BackendName
    """What really computed the result."""
    warnings: list[str]
    """Reasons to doubt the result, in words."""


class BandRegion(TypedDict):
    """A band whose edges run straight between its times."""

    times: ArrayLike
    """At least two, rising, in seconds on the recording's own axis."""
    low: float | ArrayLike
    """The lower edge in hertz from the centre frequency: one for each time, or one number for all."""
    high: float | ArrayLike
    """The upper edge, likewise."""


class ExtractedSignalResolution(TypedDict):
    time: float
    frequency: float


@dataclass(kw_only=True, eq=False, repr=False)
class ExtractedSignal(Signal):
    """What `extract` gives: real if the signal was real."""

    max_lag: int
    """That of the window, whether it was given or chosen."""
    resolution: ExtractedSignalResolution
    """What the window resolves, in seconds and in hertz. The regions' edges are about so wide."""
    backend: BackendName
    """What really computed the result."""
    warnings: list[str]
    """Reasons to doubt the result, in words."""


@dataclass(kw_only=True, eq=False, repr=False)
class ExtractedSignalTile(ExtractedSignal):
    """A stretch of a generated signal. `first_sample` counts from the beginning of the run."""

    first_sample: int
    total_samples: int


class Annotation(TypedDict):
    """A labelled stretch of a recording, as its file gives it."""

    start: float
    """In samples, from the recording's first."""
    count: NotRequired[int]
    label: str
    """Text from the file: show it as text, never as markup."""
    low_frequency: NotRequired[float]
    high_frequency: NotRequired[float]


class Gap(TypedDict):
    """Samples that the recorder lost, counted as the recording is read."""

    start: float
    length: int


@dataclass(kw_only=True, eq=False, repr=False)
class Recording(Opened):
    """A recording that stays in the server. The client is told of all but what only a writer needs."""

    sample_rate: float
    """In hertz."""
    start: float | None = None
    """The first sample lies at start / sample_rate seconds. It need not be whole, as after a scope's trigger.
    Default 0.
    """
    center_frequency: float | None = None
    """The radio frequency that 0 Hz stands for."""
    length: int
    """How many samples."""
    complex: bool
    """Whether they are complex."""
    format: str
    """In words, such as `WAV, ri16_le`."""
    tracks: int
    """How many the file has. The recording is one of them, or two as I and Q."""
    warnings: list[str]
    annotations: list[Annotation]
    iq: bool | None = None
    """Set where two tracks of a binary file were taken as I and Q."""
    gaps: list[Gap] | None = None
    """They read as zeros."""


class ReadTapsResult(TypedDict):
    taps: Sequence[Tap]


class Grid(TypedDict):
    """The times and the frequencies at which a spectrum is taken, and its lag window."""

    rows: NotRequired[int]
    """How many times. Default 256. For a recording, as many as fit it, up to 1,024."""
    bins: NotRequired[int]
    """How many frequencies: any whole number. Default 1,024."""
    band: NotRequired[Sequence[float]]
    """The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis."""
    start: NotRequired[float]
    """The sample index of the first row. Default 0."""
    hop: NotRequired[int]
    """Samples from row to row. Default 1."""
    duration: NotRequired[float]
    """Seconds from the first row to the last, in place of `hop`."""
    max_lag: NotRequired[int]
    """The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
    spectrum takes, except the model's with a `band`.
    """
    window: NotRequired[LagWindow]
    """The shape of the window. Default Hann."""


class ScenarioSimulation(TypedDict):
    seed: NotRequired[int]
    """The same seed gives the same samples. Default 0."""
    generator: NotRequired[Literal["gaussian", "rays"]]
    """`rays`, the default, sums a few sinusoids. That is right on average over realizations, but a predictor can
    learn any one of them. `gaussian` is a Gaussian process, and is right within one realization too.
    """
    rays: NotRequired[int]
    """How many sinusoids the `rays` generator sums for each tap. Default 64."""
    start: NotRequired[float]
    """The channel's sample index at the first sample. Default 0, or the signal's own `start`."""
    realization: NotRequired[int]
    """Which of the seed's independent channels. Default 0."""
    snr_db: NotRequired[float]
    """The signal-to-noise ratio in decibels. By default no noise is added. Alone, it assumes that the signal sent
    has unit power, and a warning gives the real ratio if that is over 1 dB off.
    """
    noise_bandwidth: NotRequired[float]
    """The hertz within which `snr_db` holds, such as 3,000 for an HF modem. With this, `signal_power` or `real`, the
    signal keeps its level and the noise is scaled. Otherwise the noise has unit power, and the signal is scaled.
    """
    signal_power: NotRequired[float]
    """The mean power sent, by all the antennas together, that `snr_db` refers to. By default it is 1, or is measured
    with `noise_bandwidth` or `real`.
    """
    samples: NotRequired[int]
    """How many to generate."""
    realizations: NotRequired[int]


class AnalyzeOptions(TypedDict):
    """All that `analyze` takes."""

    rows: NotRequired[int]
    """How many times. Default 256. For a recording, as many as fit it, up to 1,024."""
    bins: NotRequired[int]
    """How many frequencies: any whole number. Default 1,024."""
    band: NotRequired[Sequence[float]]
    """The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis."""
    start: NotRequired[float]
    """The sample index of the first row. Default 0."""
    hop: NotRequired[int]
    """Samples from row to row. Default 1."""
    duration: NotRequired[float]
    """Seconds from the first row to the last, in place of `hop`."""
    max_lag: NotRequired[int]
    """The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a
    spectrum takes, except the model's with a `band`.
    """
    window: NotRequired[LagWindow]
    """The shape of the window. Default Hann."""
    kind: NotRequired[Literal["bornJordan", "choiWilliams", "reassigned", "scalogram", "spectrogram", "wigner"]]
    """Which distribution. Default `wigner`."""
    oversample: NotRequired[bool]
    """Whether a complex signal is interpolated ×2, so that nothing aliases. Default True."""
    reduce: NotRequired[Literal["max", "mean", "none"]]
    """Whether a row shows one sample, or the mean or the maximum over its whole hop."""
    selectivity: NotRequired[float]
    """Choi-Williams' σ. Lower leaves fewer cross-terms, and higher is nearer to Wigner-Ville. Default 1."""
    smoothing: NotRequired[int]
    """Samples on each side over which the lag products are averaged. Default 0, or up to 64 for a kernel."""
    smoothing_window: NotRequired[LagWindow]
    """The weights of that average. Default Hann."""
    cycles: NotRequired[float]
    """The scalogram's wavelet has σ = cycles / 2πf. More resolve frequency better, and fewer time. Default 6."""


class StatisticsOptions(TypedDict):
    """What counts as a fade, and as decorrelated."""

    level_db: NotRequired[float]
    """The envelope's level in decibels, against its rms. Default −10."""
    threshold: NotRequired[float]
    """The size of the correlation at which the channel has decorrelated. Default 0.5."""


class PredictionOptions(TypedDict):
    """The pilots that a predictor sees, and how far ahead it looks. Times are in seconds."""

    pilots: NotRequired[int]
    """How many past samples a predictor sees, of which the last is at the time of the row. Default 16."""
    spacing: NotRequired[float]
    """Seconds from pilot to pilot. Default 0.001."""
    horizon: NotRequired[float]
    """Seconds from the last pilot to the predicted gain. Default 0.005."""
    snr_db: NotRequired[float]
    """The signal-to-noise ratio of each pilot, in decibels. Default 30."""
    age: NotRequired[float]
    """How many seconds old the velocity is that `steady` was designed for. Default 0."""


class Scenario(TypedDict):
    """What a scenario file or a workbench link holds."""

    version: Literal[1]
    channel: ChannelDraft
    grid: NotRequired[Grid]
    simulation: NotRequired[ScenarioSimulation]
    analysis: NotRequired[AnalyzeOptions]
    statistics: NotRequired[StatisticsOptions]
    prediction: NotRequired[PredictionOptions]
    view: NotRequired[dict[str, Any]]
    """How it is shown. The workbench saves these, and the command's figures follow them."""


class DescribeEngineResult(TypedDict):
    backend: BackendName
    description: str


@dataclass(kw_only=True, eq=False, repr=False)
class DopplerMoments(Result):
    times: NDArray[np.floating[Any]]
    """Seconds."""
    speed: NDArray[np.floating[Any]]
    """In metres per second, and signed on a straight motion."""
    max_doppler: NDArray[np.floating[Any]]
    """In hertz: |v|/λ, plus a moving transmitter's, or the size of a satellite's shift. For the ionosphere it is 7σ
    past the furthest shift.
    """
    mean_doppler: NDArray[np.floating[Any]]
    """The centre of the Doppler spectrum, in hertz."""
    doppler_spread: NDArray[np.floating[Any]]
    """The rms width about the mean, in hertz."""
    coherence_time: NDArray[np.floating[Any]]
    """The lag in seconds at which |Φ| would first fall to 1/2 if that time's speed were held, or Infinity, as at a
    standstill. `link_statistics` gives the time to decorrelate along the true motion.
    """
    warnings: list[str]


@dataclass(kw_only=True, eq=False, repr=False)
class LinkStatistics(Result):
    """How the gain at the carrier fades, at each time. At a standstill nothing crosses, and a fade lasts for ever."""

    decorrelation_time: NDArray[np.floating[Any]]
    """Seconds until the correlation with the gain at that time falls to the threshold. Infinity if it never does."""
    warnings: list[str]
    times: NDArray[np.floating[Any]]
    """Seconds."""
    crossing_rate: NDArray[np.floating[Any]]
    """How often the envelope rises through the level, per second."""
    fade_duration: NDArray[np.floating[Any]]
    """The mean time under the level, in seconds."""


@dataclass(kw_only=True, eq=False, repr=False)
class PredictionError(Result):
    """Mean square errors at each time, linear, against a gain of unit power."""

    times: NDArray[np.floating[Any]]
    """Of the last pilot, in seconds."""
    hold: NDArray[np.floating[Any]]
    """Of taking the last pilot as it is."""
    best: NDArray[np.floating[Any]]
    """Of the Wiener predictor that knows the true motion. No linear predictor does better."""
    steady: NDArray[np.floating[Any]]
    """Of the Wiener predictor that takes the Doppler shifts of `age` seconds ago to be constant."""
    warnings: list[str]


class SamplingPlanFixed(TypedDict):
    period: float
    samples: int
    mean_oversampling: float
    max_oversampling: float


class SamplingPlanAdaptive(TypedDict):
    distance_step: float
    samples: int
    instants: NDArray[np.floating[Any]]


@dataclass(kw_only=True, eq=False, repr=False)
class SamplingPlan(Record):
    """The sample periods that a run needs, and what a fixed and an adaptive rate would cost."""

    from_: float
    """When the run begins, in seconds."""
    to: float
    """When it ends."""
    max_doppler: float
    """The top Doppler shift over the run, in hertz."""
    nyquist_period: float
    """The longest period that samples the fading: 1/(2·max_doppler)."""
    alias_free_period: float
    """The spectrum needs a period under this, which is half of the other."""
    sample_period: float
    """The channel's own, or the one chosen for it."""
    aliasing_starts_at: float | None
    """When the spectrum starts to alias at that period, or None if it does not within the run."""
    undersampling_starts_at: float | None
    """When the fading itself starts to be undersampled, at twice that Doppler shift, or None."""
    fixed: SamplingPlanFixed
    """One rate, set by the top speed. Oversampling is that rate over what the moment's speed needs."""
    adaptive: SamplingPlanAdaptive
    """A sample every half wavelength of travel, a satellite's included, which holds f_D·Ts at 1/2."""
    warnings: list[str]


class Run(TypedDict):
    """A channel and a grid that leave neither the sample period nor the length open."""

    channel: Channel
    grid: Grid


class AntennaCountsResult(TypedDict):
    receive: int
    transmit: int


@dataclass(kw_only=True, eq=False, repr=False)
class MotionEstimate(Result):
    """With nothing to fit, the numbers are NaN, their uncertainties infinite and the arrays empty."""

    speed: float
    """Metres per second at the first sample. Never negative, since fading does not tell forwards from backwards."""
    acceleration: float
    """In m/s². Negative when slowing down at the first sample."""
    speed_uncertainty: float
    """One standard deviation of the speed."""
    acceleration_uncertainty: float
    """One standard deviation of the acceleration."""
    frequency_offset: float
    """The hertz about which the Doppler spectrum is centred: the receiver's tuning error."""
    method: Literal["edges", "width"] | None = None
    """What the speed was read from: the two edges of Clarke's spectrum, or more roughly the scattered power's width."""
    k_factor: float | None = None
    """Rice's K, as a ratio. It is 0 if no ray stands out, and absent for a real record at baseband, which cannot
    tell.
    """
    ray_frequency: float | None = None
    """The dominant ray's mean frequency in hertz, on the recording's own axis. At 0 it may be a DC offset."""
    ray_angle: float | None = None
    """The radians between that ray and the first heading, from 0 to π."""
    times: NDArray[np.floating[Any]]
    """Seconds."""
    doppler_spread: NDArray[np.floating[Any]]
    """The measured root mean square Doppler about its mean, in hertz."""
    max_doppler: NDArray[np.floating[Any]]
    """In hertz: the fitted |v(t)|/λ, or the measured edge when no constant acceleration fits."""
    warnings: list[str]


@dataclass(kw_only=True, eq=False, repr=False)
class MeasuredFading(Result):
    """One value for each row, whose time is its middle. A row with no crossing has a `fade_duration` of NaN."""

    crossings: NDArray[np.floating[Any]]
    """How many were counted. The rate is uncertain by about one part in the square root of this."""
    row_duration: float
    """Seconds."""
    level_db: float
    """The level that was counted at."""
    warnings: list[str]
    times: NDArray[np.floating[Any]]
    """Seconds."""
    crossing_rate: NDArray[np.floating[Any]]
    """How often the envelope rises through the level, per second."""
    fade_duration: NDArray[np.floating[Any]]
    """The mean time under the level, in seconds."""


class Span(TypedDict):
    """A span, by its two ends."""

    first: float
    last: float


@dataclass(kw_only=True, eq=False, repr=False)
class Ridge(Result):
    """One value for each row of the spectrum."""

    times: NDArray[np.floating[Any]]
    frequencies: NDArray[np.floating[Any]]
    """Hertz. NaN where the ridge is absent."""
    powers: NDArray[np.floating[Any]]
    """The spectrum's height on the ridge, in power per hertz. NaN likewise."""


class ViewportOption(TypedDict):
    time: NotRequired[Span]
    across: NotRequired[Span]


class DistributionForm(TypedDict):
    """A kind of distribution, and whether it has a lag window and smoothing."""

    kind: str
    tapered: bool
    smoothed: bool


class Resolution(TypedDict):
    """What a window resolves, in seconds and in hertz."""

    time: float
    """The window's effective length, (Σw)²/Σw² steps of lag, in seconds."""
    frequency: float
    """Its noise bandwidth in hertz, which is one over that."""
    at: NotRequired[float]
    """For a scalogram, the frequency where these hold: its band's geometric centre. An octave up, `time` is half as
    long.
    """


class Viewport(TypedDict):
    """A part of a grid: seconds, and hertz or seconds of lag."""

    time: Span
    across: Span


class Choice(TypedDict):
    """The analysis and the scale that `choose_analysis` has picked."""

    options: AnalyzeOptions
    """For `analyze`. They cover the viewport."""
    scale: Literal["db", "linear"]
    dynamic_range: float
    resolution: Resolution
    description: str
    """The distribution in words."""
    viewport: Viewport
    """What it was chosen for: the part of the viewport that the record holds."""


@dataclass(kw_only=True, eq=False, repr=False)
class ExpectedFading(Result):
    times: NDArray[np.floating[Any]]
    """Seconds."""
    crossing_rate: NDArray[np.floating[Any]]
    """How often the envelope rises through the level, per second."""
    fade_duration: NDArray[np.floating[Any]]
    """The mean time under the level, in seconds."""
    warnings: list[str]


class PowerDelayProfileTaps(TypedDict):
    delay: float
    power_db: float
    doppler: NotRequired[TapDoppler]
    """For the ionosphere, in hertz: a Gaussian Doppler spectrum about `shift` (default 0), whose `spread` is 2σ.
    Either every tap has one or none has, and the motion then plays no part.
    """
    share: float


class PowerDelayProfileDirect(TypedDict):
    delay: float
    share: float


class PowerDelayProfile(TypedDict):
    """How a channel's power is spread over delay. The shares of the taps and the direct ray sum to 1."""

    taps: Sequence[PowerDelayProfileTaps]
    """The scattered taps, in the profile's own order, with delays in seconds."""
    direct: PowerDelayProfileDirect
    """It arrives with the first tap."""
    own_k_factor: NotRequired[float]
    """The K factor of a named profile that has a direct ray of its own."""
    spectra: NotRequired[Literal["clusters", "ionosphere"]]
    """Set where the taps have Doppler spectra of their own, so that the channel's scattering plays no part."""
    delay_spread: float
    """The rms of the delays, with the direct ray counted in."""


Numbers: TypeAlias = Sequence[float] | NDArray[Any]


Motion: TypeAlias = (
    ConstantAcceleration | SpeedProfile
)


Scattering: TypeAlias = (
    TableScattering | GaussianScattering | VonMisesScattering | IsotropicScattering | LaplacianScattering |
    SectorScattering | MixtureScattering | NoneScattering
)


Transmitter: TypeAlias = (
    SatelliteTransmitter | FixedTransmitter | TracksideTransmitter | MobileTransmitter
)


ProfileName: TypeAlias = (
    Literal["CCIR-flutter", "CCIR-good", "CCIR-moderate", "CCIR-poor", "CDL-A", "CDL-B", "CDL-C", "CDL-D", "CDL-E",
    "EPA", "ETU", "EVA", "HF-high-disturbed", "HF-high-moderate", "HF-high-quiet", "HF-low-disturbed",
    "HF-low-moderate", "HF-low-quiet", "HF-mid-disturbed", "HF-mid-moderate", "HF-mid-quiet", "HF-nvis", "NTN-TDL-A",
    "NTN-TDL-B", "NTN-TDL-C", "NTN-TDL-D", "TDL-A", "TDL-B", "TDL-C", "TDL-D", "TDL-E", "TDLA30", "TDLB100",
    "TDLC300"]
)


Multipath: TypeAlias = (
    TapsMultipath | ProfileMultipath
)


LagWindow: TypeAlias = (
    Literal["bartlett", "blackmanHarris", "hamming", "hann", "rectangular"] | GaussianLagWindow | KaiserLagWindow
)


BackendName: TypeAlias = (
    Literal["cpu", "reference", "webgl", "webgpu"]
)
