"""The best of several times, in ms, of the bare matrix products of a data set: numpy_data_set.py REPEATS

It has the size of CDL-C for 100 realizations, 4 x 8 antennas, 14 times and 256 subcarriers.
The rays' weights are given.
"""

import json
import sys
import timeit

import numpy as np

rng = np.random.default_rng(0)


def noise(*shape):
    return rng.normal(size=(*shape, 2)).astype("f4").view("c8")[..., 0]


weights, delays = noise(100, 24, 32, 20), noise(24, 256)
steps = rng.random((100, 24, 20, 1), "f4") * np.arange(14, dtype="f4")


def products():
    gains = weights @ (np.cos(steps) + 1j * np.sin(steps))
    return gains.transpose(0, 2, 3, 1).reshape(-1, 24) @ delays


print(json.dumps({"ms": 1e3 * min(timeit.repeat(products, number=1, repeat=int(sys.argv[1])))}))
