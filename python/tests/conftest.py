import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]

os.environ["MPLBACKEND"] = "agg"
# For the interpreters and the kernels that tests start.
os.environ["PYTHONPATH"] = str(ROOT / "python" / "src")


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def channel():
    return {"carrier_frequency": 2e9, "sample_period": 5e-4, "motion": {"speed": 20, "acceleration": 10}}


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
