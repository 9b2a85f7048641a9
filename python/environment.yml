# What the package's checks need: micromamba create -p .cache/python -f python/environment.yml
channels: [conda-forge]
dependencies:
  - python=3.11
  - anywidget
  - jupyterlab
  - matplotlib-base
  - mypy=2.3
  - nbclient
  - numpy
  - pip
  - pytest
  - ruff=0.16
  - scipy
  - setuptools
  - xarray
