"""The forward filters, the autoregressive fits and the whole pre-input chain against SciPy."""
import ctypes as c

import numpy as np
from scipy import linalg, signal

from bridge import Array, Range, Trials, agree, call, library

LANES, ORDER = 16, 6


class Model(c.Structure):
    _fields_ = [("order", c.c_size_t), ("a", c.c_double * 17)]


class Chain(c.Structure):
    _fields_ = [("reals", c.c_double * 4), ("orders", c.c_size_t * 2)]


class Phases(c.Structure):
    _fields_ = [("frequencies", c.c_size_t), ("trials", c.c_size_t), ("time", c.c_double),
                ("phase", c.POINTER(c.c_double)), ("damped", c.c_size_t)]


def forward(x: Array, f: float, rate: float) -> Array:
    sections = signal.butter(2, (f * 7 / 8, f * 9 / 8), "bandpass", fs=rate, output="sos")
    return signal.sosfilt(sections, x - x[..., :1])


def burg(x: Array) -> Array:
    """SciPy has no Burg fit, so each reflection coefficient is found by its least squares."""
    a = np.ones(1)
    for _ in range(ORDER):
        a = np.append(a, 0)
        f, b = signal.convolve(x, a, "valid"), signal.convolve(x, a[::-1], "valid")
        a = a + linalg.lstsq(np.r_[b, f][:, None], -np.r_[f, b])[0] * a[::-1]
    return a


def our_fits(x: Array) -> Array:
    models, lanes, work = (Model * LANES)(), np.ascontiguousarray(x.T), np.empty(2 * x.size)
    library.gw_burg(lanes.ctypes, c.c_size_t(x.shape[1]), c.c_size_t(ORDER), work.ctypes, models)
    return np.array([m.a[:ORDER + 1] for m in models])


def chain(x: Array, f: float) -> Array:
    y = forward(x, f, 1000)[:, 3::4]
    a = np.mean([burg(row) for row in y], axis=0)
    a /= max(1, np.abs(np.roots(a)).max()) ** np.arange(ORDER + 1)
    silence = np.zeros(int(np.ceil(1000 / f)))
    ahead = [signal.lfilter([1], a, silence, zi=signal.lfiltic([1], a, row[::-1]))[0] for row in y]
    return np.angle(signal.hilbert(np.c_[y, ahead])[:, y.shape[1] - 1])


random = np.random.default_rng(1)
noise = random.standard_normal((LANES, 400)) + 5

for rate in (1000.0, 1017.0):
    bank = np.arange(10.0, 101, 2)
    ours, design = np.tile(noise[0], (len(bank), 1)), c.create_string_buffer(1024)
    for f, row in zip(bank, ours):
        call("gw_butterworth", 2, Range(f * 7 / 8, f * 9 / 8), rate, design)
        library.gw_filter_forward(design, row.ctypes, c.c_size_t(row.size))
    agree(f"sosfilt, the bank at {rate:g} Hz", ours,
          [forward(noise[0], f, rate) for f in bank], 1e-10)

narrow = forward(noise, 50, 1000)[:, 3::4]
agree("Burg's fit, by lstsq", our_fits(narrow), [burg(row) for row in narrow], 1e-9)

# On a long record the ends do not matter, and Burg's fit must approach that of Yule and Walker.
long = signal.lfilter([1], [1, -0.9, 0.6, -0.2], random.standard_normal((LANES, 20000)))
lags = [[row[:row.size - d] @ row[d:] for d in range(ORDER + 1)] for row in long]
agree("a long fit, by solve_toeplitz", our_fits(long)[:, 1:],
      [-linalg.solve_toeplitz(r[:-1], r[1:]) for r in lags], 2e-3)

library.gw_chain_default.restype = Chain
paper, phases, field = library.gw_chain_default(), Phases(), Trials.of(noise, 1000, -0.4)
for f in (10.0, 24.0, 50.0, 100.0):
    call("gw_preinput_phase", c.byref(field), 0.0, c.byref(c.c_double(f)), 1, c.byref(paper),
         c.byref(phases))
    agree(f"pre-input phase at {f:g} Hz", np.exp(1j * np.array(phases.phase[:LANES])),
          np.exp(1j * chain(noise, f)), 1e-5)
