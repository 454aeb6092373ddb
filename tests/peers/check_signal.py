"""Filters, the Hilbert transform, Savitzky-Golay slopes and spectra against SciPy."""
from ctypes import byref, create_string_buffer

import numpy as np
from scipy import signal

from bridge import Range, Spectrum, Trials, agree, call

x = np.random.default_rng(1).standard_normal((3, 1001)) + 5
ours, out = Trials.of(x, 1000), Trials()

for order in (2, 3, 4):
    design = create_string_buffer(1024)
    call("gw_butterworth", order, Range(35, 75), 1000.0, design)
    call("gw_filter_zero_phase", design, byref(ours), byref(out))
    sections = signal.butter(order, (35, 75), "bandpass", fs=1000, output="sos")
    agree(f"sosfiltfilt, order {order}", out.array(), signal.sosfiltfilt(sections, x), 1e-10)

z = (Trials * 2)()
call("gw_hilbert", byref(ours), z)
agree("hilbert", z[0].array() * np.exp(1j * z[1].array()), signal.hilbert(x), 1e-12)

for degree in (2, 3):
    call("gw_savgol_slope", byref(ours), 0.031, degree, byref(out))
    agree(f"savgol_filter, degree {degree}", out.array(),
          signal.savgol_filter(x, 31, degree, deriv=1, delta=0.001), 1e-10)

for segment in (250, 333):
    spectrum = Spectrum()
    call("gw_welch", byref(ours), segment, byref(spectrum))
    agree(f"welch, {segment} samples", spectrum.array(),
          signal.welch(x, 1000, nperseg=segment)[1].mean(axis=0), 1e-12)
