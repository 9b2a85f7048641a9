"""Fading channels and time-frequency analysis, computed by wignerscope's engine in Node.

>>> import wignerscope as ws
>>> channel = {"carrier_frequency": 2e9, "sample_period": 5e-4, "motion": {"speed": 20, "acceleration": 10}}
>>> ws.spectrum(channel, rows=401, duration=4).values.shape
(401, 1024)
"""

from ._api import *  # noqa: F403
from ._errors import BackendError as BackendError
from ._errors import InputError as InputError
from ._errors import WignerscopeWarning as WignerscopeWarning
from ._explore import explore as explore
from ._node import manifest as _manifest
from ._results import Result as Result
from ._results import Signal as Signal
from ._types import *  # noqa: F403

__version__: str = _manifest()["version"]
