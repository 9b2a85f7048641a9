"""The widget in real JupyterLab, which lab/explore.js drives in Chromium."""

import os
import secrets
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import nbformat

FIRST_CELL = """
import numpy as np
import wignerscope as ws

t = np.arange(32_000) / 8000
x = np.exp(2j * np.pi * 1000 * t) * (abs(t - 1.5) < 0.5) + 0.01 * np.random.default_rng(1).normal(size=t.size)
view = ws.explore(x, sample_rate=8000, kind="spectrogram")
view
"""

UNSEEN = """
import numpy as np, psutil

# The file is sparse, so it takes no room.
gigabyte = np.memmap("gigabyte.cf32", np.complex64, "w+", shape=2**27)
gigabyte[100_000_000:100_100_000] = np.exp(0.5j * np.arange(100_000))
aliased = {"carrier_frequency": 2e9, "sample_period": 1e-3, "motion": {"speed": 20, "acceleration": 10}}

def kill_node():
    (child,) = psutil.Process().children()
    child.kill()
    psutil.wait_procs([child])
"""


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def jupyter_lab(folder, cells):
    """Serves a notebook on the loopback address, with none of the user's settings, and gives its URL."""
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells], metadata=kernel)
    nbformat.write(notebook, folder / "explore.ipynb")
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    token = secrets.token_hex()
    homes = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    flags = [
        *("--no-browser", "--allow-root", "--expose-app-in-browser", "--ip=127.0.0.1", f"--port={port}"),
        *("--port-retries=0", f"--IdentityProvider.token={token}", "--LanguageServerManager.autodetect=False"),
        # The server would otherwise ask the network for news, updates and extensions.
        *("--LabApp.news_url=None", "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"),
        "--LabApp.extension_manager=readonly",
    ]
    env = os.environ | {name: str(folder / f".{name.lower()}") for name in homes}
    settings = folder / ".jupyter_config_dir/lab/user-settings/@jupyterlab/apputils-extension"
    settings.mkdir(parents=True)
    (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}')
    server = subprocess.Popen([sys.executable, "-m", "jupyterlab", *flags], cwd=folder, env=env)
    try:
        deadline = time.monotonic() + 120
        while not is_listening(port):
            assert server.poll() is None and time.monotonic() < deadline, "JupyterLab did not start."
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}/doc/tree/explore.ipynb?token={token}"
    finally:
        server.terminate()
        server.wait(60)


def test_the_widget_in_jupyterlab(tmp_path):
    startup = tmp_path / ".ipythondir/profile_default/startup"
    startup.mkdir(parents=True)
    (startup / "unseen.py").write_text(UNSEEN)
    # The last cell is long, so that the notebook can scroll.
    with jupyter_lab(tmp_path, [FIRST_CELL.strip(), "view", "\n" * 40]) as url:
        subprocess.run(["node", Path(__file__).parent / "lab/explore.js", url, tmp_path], check=True, timeout=600)
