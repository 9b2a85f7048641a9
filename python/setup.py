"""Builds the JavaScript that the wheel holds. All else is in pyproject.toml."""

import json
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
#: A source distribution has no repository around it, and holds the JavaScript already.
IS_CLONE = not (HERE / "PKG-INFO").exists()
MANIFEST = (HERE.parent if IS_CLONE else HERE / "src" / "wignerscope" / "_js") / "package.json"


def build_javascript() -> None:
    if not IS_CLONE:
        return
    node = shutil.which("node")
    if not (node and shutil.which("npm")):
        raise SystemExit("Building wignerscope needs Node and npm on the PATH. Install them from nodejs.org.")
    subprocess.run([node, "tools/install-if-needed.js"], cwd=HERE.parent, check=True)
    subprocess.run([node, "tools/build.js", "python"], cwd=HERE.parent, check=True)


class BuildPy(build_py):
    def run(self) -> None:
        build_javascript()
        # The files of an earlier build have other names, and would be packed too.
        shutil.rmtree(Path(self.build_lib) / "wignerscope", ignore_errors=True)
        super().run()


class Sdist(sdist):
    def run(self) -> None:
        build_javascript()
        super().run()


setup(
    version=json.loads(MANIFEST.read_text(encoding="utf-8"))["version"], cmdclass={"build_py": BuildPy, "sdist": Sdist}
)
