"""Times the frame of measure.js in CuPy: J0 at every lag in float32, and then cuFFT. The result stays on the device.

Usage: python3 cupy_peer.py REPEATS
Prints the best milliseconds, and the first row of the last repeat. With no CuPy it runs on SciPy, and says so.
"""
import json
import sys
import time

try:
    import cupy as arrays
    from cupyx.scipy import fft, special
except ImportError:
    import numpy as arrays
    from scipy import fft, special

SIZE, PERIOD, WAVELENGTH = 4096, 5e-4, 299_792_458 / 2e9
ON_GPU = arrays.__name__ == "cupy"

lags = arrays.arange(SIZE // 2, dtype="float32")
# Hann's window, with the sign that centres the axis.
window = (PERIOD * (1 + arrays.cos(2 * arrays.pi * lags / SIZE)) * (-1) ** lags.astype(int)).astype("float32")
gained = 10 * PERIOD * arrays.arange(SIZE, dtype="float32")[:, None]

took = []
for repeat in range(int(sys.argv[1])):
    start = time.perf_counter()
    steps = (20 + repeat / 10 + gained) * (4 * arrays.pi * PERIOD / WAVELENGTH)
    frame = fft.hfft(special.j0(steps * lags) * window, SIZE)
    if ON_GPU:
        arrays.cuda.get_current_stream().synchronize()
    took.append(time.perf_counter() - start)

name = f"CuPy {arrays.__version__}" if ON_GPU else "SciPy, since there is no CuPy"
print(json.dumps({"name": name, "ms": 1e3 * min(took), "firstRow": frame[0].tolist()}))
