"""Resampling against SciPy, but for the ends of a signal, which the two extend differently."""
from ctypes import byref
from fractions import Fraction

import numpy as np
from scipy import signal

from bridge import Range, Trials, agree, call, tell_apart

noise = np.random.default_rng(1).standard_normal((2, 25000))

for old, new in ((2000, 250), (24414.0625, 1000), (1000, 600), (250, 1000)):
    ratio = Fraction(new) / Fraction(old)
    up, down = ratio.numerator, ratio.denominator
    longer, out = max(up, down), Trials()
    taps = signal.firwin(2 * 26 * longer + 1, 0.9 / longer, window=("kaiser", 7.86))
    given, whole = Trials.of(noise, old), Range(-np.inf, np.inf)
    call("gw_change_rate", byref(given), whole, float(new), 0.5, byref(out))
    inside = slice(110, out.samples - 110)
    theirs = signal.resample_poly(noise, up, down, axis=1, window=taps)[:, inside]
    agree(f"resample_poly, {old} to {new} Hz", out.array()[:, inside], theirs, 2e-4)
    tell_apart(np.roll(out.array(), 1, axis=1)[:, inside], theirs, 2e-4)
