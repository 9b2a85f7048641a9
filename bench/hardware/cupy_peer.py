"""Times the frame of measure.js in CuPy: J0 at every lag in float32, and then cuFFT. The result stays on the device.

Usage: python3 cupy_peer.py REPEATS
Prints the best milliseconds by the host's clock and by the GPU's, and the first repeat's first row.
With no CuPy it runs on SciPy, and says so.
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


def frame_at(repeat: int) -> arrays.ndarray:
    steps = (20 + repeat % 100 / 10 + gained) * (4 * arrays.pi * PERIOD / WAVELENGTH)
    return fft.hfft(special.j0(steps * lags) * window, SIZE)


took, on_device = [], []
for repeat in range(int(sys.argv[1])):
    start = time.perf_counter()
    frame_at(repeat)
    if ON_GPU:
        arrays.cuda.get_current_stream().synchronize()
    took.append(1e3 * (time.perf_counter() - start))
    if ON_GPU:
        # Queued behind another frame, so that the GPU does not wait for Python between kernels.
        begun, ended = arrays.cuda.Event(), arrays.cuda.Event()
        frame_at(repeat)
        begun.record()
        frame_at(repeat)
        ended.record()
        ended.synchronize()
        on_device.append(arrays.cuda.get_elapsed_time(begun, ended))

name = f"CuPy {arrays.__version__}" if ON_GPU else "SciPy, since there is no CuPy"
print(
    json.dumps({"name": name, "ms": min(took), "deviceMs": min(on_device or took), "firstRow": frame_at(0)[0].tolist()})
)
