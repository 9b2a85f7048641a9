"""Computes the values of test/fixtures/covariances.json again: make_covariances.py [FILE TO WRITE]

Each case has E g[pair](t1) conj(g[other pair](t2)) for some of its taps, with the pairs in the order of a result.
"""

import json
import sys
from pathlib import Path

import links
import numpy as np

FIXTURE = Path(__file__).parent.parent / "fixtures" / "covariances.json"


def with_values(case):
    channel = case["channel"]
    if "samples" in case:
        covariance = links.cdl_covariance(channel, *np.array(case["samples"]) * channel["samplePeriod"])[case["taps"]]
    else:
        covariance = links.kronecker_covariance(channel["antennas"])
    return {
        **case,
        **{
            name: np.round(part(covariance), 7).ravel().tolist()
            for name, part in (("real", np.real), ("imag", np.imag))
        },
    }


lines = ",\n".join(json.dumps(with_values(case)) for case in json.loads(FIXTURE.read_text()))
(Path(sys.argv[1]) if len(sys.argv) > 1 else FIXTURE).write_text(f"[\n{lines}\n]\n")
