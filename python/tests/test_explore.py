"""`ws.explore` with no browser: these tests send the messages that a view would."""

import gc
import json
import queue
import subprocess
import sys
import threading
import weakref

import numpy as np
import pytest

import wignerscope as ws

RATE = 8000
TIMES = np.arange(16_000) / RATE
TWO_TONES = np.exp(2j * np.pi * 1000 * TIMES) + 0.5 * np.exp(-2j * np.pi * 2000 * TIMES)
CHANNEL = {"carrier_frequency": 2e9, "motion": {"speed": 20, "acceleration": 10}}


class Browser:
    def __init__(self, widget):
        self.widget, self.heard = widget, queue.Queue()
        widget._send = lambda message, buffers=None: self.heard.put((message.get("content", {}), buffers))

    def ask(self, view, number, **request):
        self.widget._handle_custom_msg({"view": view, "id": number, "request": json.dumps(request)}, [])

    def wait_for(self, *keys):
        while True:
            message, buffers = self.heard.get(timeout=60)
            if message.keys() & keys:
                return message, buffers


def strongest_frequency(header, cells):
    frame = header["frame"]
    power = np.frombuffer(cells, np.float32).reshape(frame["rows"], frame["columns"]).mean(axis=0)
    return np.linspace(frame["across"]["first"], frame["across"]["last"], frame["columns"])[power.argmax()]


@pytest.fixture
def gigabyte(tmp_path):
    """A sparse file, with a tone for a tenth of a second at 100 s."""
    samples = np.memmap(tmp_path / "long.cf32", np.complex64, "w+", shape=2**27)
    samples[100_000_000:100_100_000] = np.exp(0.2j * np.pi * np.arange(100_000))
    return samples


@pytest.mark.parametrize("form", ["array", "signal", "path", "recording"])
def test_every_form_of_signal_has_a_picture_and_gives_its_selection(form, tmp_path):
    samples, path = TWO_TONES.astype(np.complex64), tmp_path / "tones.npy"
    np.save(path, samples)
    view = {
        "array": lambda: ws.explore(samples, sample_rate=RATE),
        "signal": lambda: ws.explore(ws.Signal(samples, RATE)),
        "path": lambda: ws.explore(path, sample_rate=RATE),
        "recording": lambda: ws.explore(ws.open_recording(path, sample_rate=RATE)),
    }[form]()
    assert strongest_frequency(**view._first) == pytest.approx(1000, abs=20)
    view.selection = {"time": (0.5, 0.75)}
    part = view.samples()
    assert (part.start, part.sample_rate) == (4000, RATE)
    np.testing.assert_array_equal(part.values, samples[4000:6000])


def test_a_selected_band_is_tuned_and_holds_only_its_own_tone():
    view = ws.explore(TWO_TONES, sample_rate=RATE, center_frequency=1e6)
    view.selection = {"time": (0.5, 1.5), "band": (-2150, -1950)}
    part = view.samples()
    assert part.sample_rate < RATE / 10
    np.testing.assert_allclose(abs(part.values), 0.5, atol=1e-3)
    offset = np.angle(part.values[1:] / part.values[:-1]).mean() * part.sample_rate / (2 * np.pi)
    assert part.center_frequency + offset == pytest.approx(1e6 - 2000, abs=0.01)


def test_a_zoom_overtakes_the_whole_of_a_gigabyte_and_views_that_ask_alike_share_an_answer(gigabyte):
    browser = Browser(ws.explore(gigabyte, sample_rate=1e6))
    browser.ask("a", 1, draft=False)
    browser.wait_for("progress")
    zoom = {"time": {"first": 99.9, "last": 100.2}, "across": {"first": 9e4, "last": 12e4}}
    browser.ask("a", 2, draft=False, viewport=zoom)
    browser.ask("b", 1, draft=False, viewport=zoom)
    answer, (cells,) = browser.wait_for("header", "error")
    assert answer["to"] == {"a": 2, "b": 1}
    assert strongest_frequency(answer["header"], cells) == pytest.approx(1e5, abs=100)


def test_closing_stops_the_work_and_frees_the_array():
    samples = np.zeros(2**27, np.float32)
    view = ws.explore(samples, sample_rate=1e6)
    browser, array = Browser(view), weakref.ref(samples)
    browser.ask("a", 1, draft=False)
    browser.wait_for("progress")
    del samples
    view.close()
    for thread in threading.enumerate():
        if thread.name == "wignerscope-explore":
            thread.join(60)
    gc.collect()
    assert array() is None
    assert all(message.get("progress", 0) < 0.9 for message, _ in browser.heard.queue)
    with pytest.raises(ValueError, match="closed"):
        view.samples()


def test_warnings_go_to_the_view_in_pythons_names():
    (warning,) = ws.explore({**CHANNEL, "sample_period": 1e-3}, duration=3, rows=301)._first["header"]["frame"][
        "warnings"
    ]
    assert "alias" in warning and "samplePeriod" not in warning


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        (TWO_TONES, {}, "^sample_rate"),
        (TWO_TONES, {"sample_rate": RATE, "max_lag": -1}, "^max_lag is -1"),
        (TWO_TONES, {"sample_rate": RATE, "knd": "wigner"}, "knd"),
        (TWO_TONES, {"sample_rate": RATE, "colour_map": "jet"}, '^colour_map is "jet"'),
        (TWO_TONES, {"sample_rate": RATE, "display": "flat"}, '^display is "flat".*"heatMap"'),
        (TWO_TONES, {"sample_rate": RATE, "height": "50%"}, "^height is '50%'"),
        (TWO_TONES, {"sample_rate": RATE, "frequency_axis": "mel"}, '^frequency_axis is "mel", but'),
        (np.full(100, np.nan), {"sample_rate": RATE}, "NaN"),
        (CHANNEL, {"sample_rate": RATE}, "sample_rate"),
        ({"motion": {"speed": 1}}, {}, "carrier_frequency"),
    ],
)
def test_bad_input_is_refused_in_the_cell(source, options, message):
    with pytest.raises(ValueError, match=message):
        ws.explore(source, **options)


@pytest.mark.parametrize("spans", [(0, 1), {"time": (1, 0)}, {"time": (0, np.inf)}, {"across": (0, 1)}, {"time": 1}])
def test_a_bad_selection_is_refused_and_changes_nothing(spans):
    view = ws.explore(TWO_TONES[:500], sample_rate=RATE)
    with pytest.raises(ValueError, match=r"^selection is"):
        view.selection = spans
    with pytest.raises(ValueError, match="Nothing is selected"):
        view.samples()


def test_without_anywidget_only_explore_fails_and_says_what_to_install():
    program = (
        "import sys; sys.modules['anywidget'] = None; import wignerscope as ws; print('imported'); ws.explore([1])"
    )
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=False)
    assert run.stdout == "imported\n"
    assert "pip install anywidget" in run.stderr
