"""Prints the least milliseconds of a call from Python: python_client.py CHANNEL JOB, both in JSON."""

import json
import sys
import timeit
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2] / "python" / "src"))

import wignerscope as ws

channel, job = map(json.loads, sys.argv[1:])
call = partial(getattr(ws, job["name"]), channel, **job["options"])
print(1e3 * min(timeit.repeat(call, number=1, repeat=job["turns"])))
