"""Slepian tapers, multitaper spectra and spectrograms against SciPy."""
import ctypes as c

import numpy as np
from scipy import signal

from bridge import Spectrum, Trials, agree, call


class Tapers(c.Structure):
    _fields_ = [("count", c.c_size_t), ("n", c.c_size_t), ("w", c.POINTER(c.c_double))]


class Spectra(c.Structure):
    _fields_ = [("times", c.c_size_t), ("start", c.c_double), ("step", c.c_double),
                ("at", c.POINTER(Spectrum))]


tapers = Tapers()
for n, nw, count in ((9, 2.0, 4), (600, 4.0, 7), (601, 2.5, 4), (5000, 15.0, 29), (2000, 300.0, 5)):
    call("gw_slepian", n, nw, count, c.byref(tapers))
    agree(f"dpss, {n} samples, NW {nw}", np.ctypeslib.as_array(tapers.w, (count, n)),
          signal.windows.dpss(n, nw, count), 1e-9)

x = np.random.default_rng(1).standard_normal((3, 601)) + 5
ours = Trials.of(x, 1000)
for length in (601, 2048):
    spectrum = Spectrum()
    call("gw_multitaper", c.byref(ours), 4.0, 0, length, c.byref(spectrum))
    each = [signal.periodogram(x, 1000, w, length)[1] for w in signal.windows.dpss(601, 4, 7)]
    agree(f"mean periodogram under dpss, length {length}", spectrum.array(),
          np.mean(each, axis=(0, 1)), 1e-10)

spectra = Spectra()
call("gw_hann_taper", 128, c.byref(tapers))
call("gw_spectrogram", c.byref(ours), c.byref(tapers), 28, 256, c.byref(spectra))
_, times, power = signal.spectrogram(x, 1000, "hann", 128, 100, 256)
agree("spectrogram", [spectra.at[j].array() for j in range(spectra.times)],
      power.mean(axis=0).T, 1e-12)
agree("its times", spectra.start + spectra.step * np.arange(spectra.times), times, 1e-12)
