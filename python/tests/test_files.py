"""Reading and writing, against SciPy's and NumPy's own readers and writers."""

import json
import os
from pathlib import Path

import numpy as np
import pytest
from scipy.io import loadmat, wavfile

import wignerscope as ws
from wignerscope._connection import connection


def test_a_wav_is_read_in_full_scale_and_written_back():
    stored = np.random.default_rng(0).integers(-(2**15), 2**15, (500, 2), dtype=np.int16)
    wavfile.write("été 1.wav", 8000, stored)
    with pytest.warns(ws.WignerscopeWarning, match="2 tracks"):
        recording = ws.open_recording(Path("été 1.wav"))
    assert (recording.sample_rate, recording.length, recording.complex) == (8000, 500, False)
    np.testing.assert_array_equal(recording.read(), stored[:, 0] / 2**15)
    ws.write("copy.wav", [recording, ws.open_recording("été 1.wav", track=1)], datatype="ri16_le")
    np.testing.assert_array_equal(wavfile.read("copy.wav")[1], stored)


def test_sigmf_keeps_the_axes_and_a_recordings_own_fields(channel):
    fading = ws.simulate(channel, samples=1000, start=300)
    ws.write("a.sigmf-meta", fading, description="maxLag", scenario={"version": 1, "channel": channel})
    np.testing.assert_array_equal(np.fromfile("a.sigmf-data", np.complex64), fading)
    meta = json.loads(Path("a.sigmf-meta").read_text())
    assert (meta["global"]["core:description"], meta["captures"][0]["core:frequency"]) == ("maxLag", 2e9)

    meta["global"]["core:author"] = "sample_rate"
    meta["annotations"] = [{"core:sample_start": 10, "core:sample_count": 5, "core:label": "kFactor"}]
    Path("a.sigmf-meta").write_text(json.dumps(meta))
    recording = ws.open_recording("a.sigmf-meta")
    assert recording.annotations[0]["label"] == "kFactor"
    np.testing.assert_array_equal(recording.read().times, fading.times)
    ws.write("b.sigmf-meta", recording)
    copy = json.loads(Path("b.sigmf-meta").read_text())
    assert (copy["global"]["core:author"], copy["annotations"]) == ("sample_rate", meta["annotations"])


def test_a_format_says_what_it_loses():
    with pytest.warns(ws.WignerscopeWarning, match="no place for the rate; read it with sample_rate 10"):
        ws.write("x.npy", np.arange(5.0), sample_rate=10)
    assert np.load("x.npy").tolist() == [0, 1, 2, 3, 4]


def test_results_and_tiles_go_to_files(channel):
    link, options = channel | {"antennas": {"receive": 2}}, {"realizations": 70, "rows": 64, "subcarriers": 256}
    response = ws.frequency_response(link, **options)
    assert sum(1 for _ in ws.frequency_response_tiles(link, **options)) > 1
    for data in (response, ws.frequency_response_tiles(link, **options)):
        ws.write("h.npz", data)
        with np.load("h.npz") as file:
            np.testing.assert_allclose(file["values"], response.values, atol=1e-6)
            np.testing.assert_array_equal(file["times"], response.times)

    ws.write("long.sigmf-meta", ws.simulate_tiles(channel | {"motion": {"speed": 1}}, samples=2**20 + 5))
    assert os.path.getsize("long.sigmf-data") == 8 * (2**20 + 5)

    moments = ws.doppler_moments(channel, rows=3, duration=4)
    ws.write("m.csv", moments)
    ws.write("m.mat", moments)
    assert np.genfromtxt("m.csv", delimiter=",", names=True)["speed_mps"].tolist() == [20, 40, 60]
    assert loadmat("m.mat")["speed"].ravel().tolist() == [20, 40, 60]


def test_a_failed_write_leaves_the_old_file_and_nothing_else(channel):
    def tiles():
        yield next(ws.spectrum_tiles(channel, rows=2000, bins=4096))
        raise KeyError

    Path("w.npy").write_text("old")
    with pytest.raises(KeyError):
        ws.write("w.npy", tiles())
    assert (os.listdir(), Path("w.npy").read_text()) == (["w.npy"], "old")


def test_a_name_that_is_open_may_be_written_again():
    ws.write("x.wav", np.zeros(9), sample_rate=8000)
    old = ws.open_recording("x.wav")
    ws.write("x.wav", np.full(5, 0.5), sample_rate=8000)
    assert (old.read().values.tolist(), ws.open_recording("x.wav").read().values.tolist()) == ([0] * 9, [0.5] * 5)


def test_files_are_closed_with_their_recordings():
    ws.write("x.sigmf-meta", np.ones(64), sample_rate=1)
    Path("bad.wav").write_bytes(b"RIFF")
    count = []
    for _ in range(20):
        ws.psd("x.sigmf-meta")
        with pytest.raises(ValueError, match="bad.wav"):
            ws.open_recording("bad.wav")
        count.append(len(os.listdir(f"/proc/{connection().process.pid}/fd")))
    assert count[-1] <= count[1]


def test_tables_and_scenarios_become_parts_of_a_channel(channel):
    Path("drive.csv").write_text("time_s,speed_kmh\n0,0\n10,36\n")
    Path("taps.csv").write_text("delay_ns,power_db\n0,0\n100,-10\n")
    Path("angles.csv").write_text("angle_deg,power\n0,1\n90,2\n180,1\n270,2\n")
    channel |= {
        "motion": ws.read_profile("drive.csv"),
        "multipath": ws.read_taps("taps.csv"),
        "scattering": ws.read_angular_table("angles.csv", power_unit="linear"),
    }
    assert channel["motion"]["speeds"] == pytest.approx([0, 10])
    assert channel["multipath"]["taps"][1] == pytest.approx({"delay": 1e-7, "power_db": -10})
    assert channel["scattering"]["angles"][1] == pytest.approx(np.pi / 2)

    scenario = {"version": 1, "channel": channel, "grid": {"max_lag": 5}, "view": {"dynamic_range": 30}}
    ws.write_scenario("s.json", scenario)
    stored = json.loads(Path("s.json").read_text())
    assert (stored["channel"]["carrierFrequency"], stored["view"]) == (2e9, {"dynamicRange": 30})
    assert ws.read_scenario("s.json") == scenario
