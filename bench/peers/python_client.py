"""Times calls from Python, as JSON: python_client.py CHANNEL JOBS, where each job is a name and keywords."""

import json
import statistics
import sys
import timeit
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2] / "python" / "src"))

import wignerscope as ws

channel, jobs = map(json.loads, sys.argv[1:])
calls = [(partial(getattr(ws, job["name"]), channel, **job["options"]), job["turns"]) for job in jobs]
print(json.dumps([1e3 * statistics.median(timeit.repeat(call, number=1, repeat=turns)) for call, turns in calls]))
