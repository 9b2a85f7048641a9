"""Each way to install the package, and the manual's snippets."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# The build's one requirement and NumPy are in this environment, so no index is asked.
OFFLINE = ["--no-build-isolation", "--no-deps", "--no-index", "--quiet"]
USER_ENV = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


def run(*words, cwd=None, env=USER_ENV):
    done = subprocess.run(list(map(str, words)), cwd=cwd, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def snippets_in(page):
    found = re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text(), re.DOTALL | re.MULTILINE)
    return [snippet for snippet in found if "gnuradio" not in snippet]


def check_snippets(snippets, env):
    """Runs them as one script, which must print what the comments of its printing lines say."""
    script = "\n".join(snippets)
    promised = re.findall(r"^print\(.*  # (.*)$", script, re.MULTILINE)
    assert promised
    assert run(sys.executable, "-W", "error::UserWarning", "-c", script, env=env).splitlines() == promised


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/recipes.md"])
def test_the_snippets_print_what_they_say(page):
    check_snippets(snippets_in(page), os.environ)


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """The working tree as it stands, with nothing built."""
    folder = tmp_path_factory.mktemp("clone")
    for name in run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    run("git", "init", cwd=folder)
    run("git", "add", "--all", cwd=folder)
    run("git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-m", "Snapshot", cwd=folder)
    # This saves a minute. The git URL is cloned again, and so starts bare.
    (folder / "node_modules").symlink_to(ROOT / "node_modules")
    return folder


def wheel_of(clone):
    run(sys.executable, "-m", "pip", "wheel", *OFFLINE, clone / "python")
    [wheel] = Path().glob("wignerscope-*-py3-none-any.whl")
    return wheel


SOURCES = {
    "a clone": lambda clone: clone / "python",
    "a wheel": wheel_of,
    "a git URL": lambda clone: f"git+{clone.as_uri()}#subdirectory=python",
}


@pytest.mark.parametrize("source", SOURCES)
def test_an_install_runs_the_main_job(clone, source):
    site = Path("site").resolve()
    run(sys.executable, "-m", "pip", "install", *OFFLINE, "--target", site, SOURCES[source](clone))
    assert {"py.typed", "LICENSE", "THIRD-PARTY-LICENSES.md"} <= {file.name for file in site.rglob("*")}
    check_snippets(snippets_in("README.md"), USER_ENV | {"PYTHONPATH": str(site)})
