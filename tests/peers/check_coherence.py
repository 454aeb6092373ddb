"""Spike-field coherence, power and spike removal against SciPy and MNE."""
import ctypes as c

import numpy as np
from mne.time_frequency import psd_array_multitaper
from scipy import interpolate, signal

from bridge import Array, Range, Trials, agree, call, library

RATE, TRIALS, SAMPLES, NW, TAPERS = 1000.0, 30, 600, 4.0, 7


def opaque() -> c.Array[c.c_double]:
    """Room for a structure that only the library looks into."""
    return (c.c_double * 64)()


def pointer(x: Array) -> c.c_void_p:
    return c.c_void_p(x.ctypes.data)


random = np.random.default_rng(1)
time = np.arange(SAMPLES) / RATE
wave = np.cos(2 * np.pi * (38 * time + random.random((TRIALS, 1))))
field = wave + random.standard_normal(wave.shape) + 3
counts = random.poisson(15 * (1 + 0.8 * wave) / RATE).astype(float)
ours, spikes = Trials.of(field, RATE), opaque()
call("gw_spikes_new", TRIALS, Range(0, SAMPLES / RATE), spikes)
for trial, row in enumerate(counts):
    for t in np.repeat(time, row.astype(int)):
        call("gw_spikes_add", spikes, trial, float(t))


def measure(lfp: Trials, length: int, top: int,
            binned: Trials | None = None) -> tuple[Array, Array, Array]:
    """Our coherence, its phase and the field's power, in bins 1 to top."""
    bank, x, y, cross = opaque(), opaque(), opaque(), opaque()
    coherence, phase, power = np.zeros(top), np.zeros(top), np.zeros(top)
    call("gw_bank_new", c.byref(lfp), Range(-np.inf, np.inf), NW, TAPERS, length,
         Range(RATE / length, top * RATE / length), bank)
    if binned is None:
        call("gw_transform_spikes", bank, spikes, x)
    else:
        call("gw_transform_field", bank, c.byref(binned), x)
    call("gw_transform_field", bank, c.byref(lfp), y)
    call("gw_cross_new", x, y, cross)
    library.gw_coherence(cross, pointer(coherence))
    library.gw_coherence_phase(cross, pointer(phase))
    library.gw_transform_power(y, pointer(power))
    return coherence, phase, power


def scipy_cross(a: Array, b: Array, length: int) -> Array:
    tapers = signal.windows.dpss(SAMPLES, NW, TAPERS)
    each = [signal.csd(b, a, RATE, w, nfft=length)[1] for w in tapers]
    return np.mean(each, axis=(0, 1))


for length, top in ((600, 60), (1024, 512)):
    coherence, phase, power = measure(ours, length, top)
    xy, xx, yy = (scipy_cross(a, b, length)[1:top + 1]
                  for a, b in ((counts, field), (counts, counts), (field, field)))
    agree(f"coherency from csd, length {length}", np.sqrt(coherence) * np.exp(1j * phase),
          xy / np.sqrt(xx * yy), 1e-6)
    agree(f"power from csd, length {length}", power, yy.real, 1e-6)

# MNE's tapers are ours for one sample more, with that sample cut off. So we add a sample that
# demeaning turns to zero, and pad to get MNE's frequencies back. MNE would weight the tapers by
# their concentration; we take its transforms and weight them equally.
longer = [np.column_stack([a, a.mean(axis=1)]) for a in (counts, field)]
coherence, _, power = measure(Trials.of(longer[1], RATE), 2 * SAMPLES, 120,
                              Trials.of(longer[0], RATE))
x, y = (psd_array_multitaper(a, RATE, bandwidth=2 * NW * RATE / SAMPLES, output="complex",
                             verbose=False)[0][:, :TAPERS, 1:61] for a in (counts, field))
xy, xx, yy = (np.mean(a * b.conj(), axis=(0, 1)) for a, b in ((x, y), (x, x), (y, y)))
agree("coherence from MNE's transforms", coherence[1::2], np.abs(xy) ** 2 / (xx * yy).real, 1e-6)
agree("power from MNE's transforms", power[1::2], 2 * yy.real / RATE, 1e-6)

clean = Trials()
call("gw_remove_spikes", c.byref(ours), spikes, 0.004, c.byref(clean))
theirs = []
for row, train in zip(field, counts):
    lag = np.arange(SAMPLES)[:, None] - np.flatnonzero(train)
    kept = np.flatnonzero(~np.any((lag >= -2) & (lag < 2), axis=1))
    spline = interpolate.CubicSpline(kept, row[kept], bc_type="natural")
    theirs.append(spline(np.clip(np.arange(SAMPLES), kept[0], kept[-1])))
agree("spike removal by CubicSpline", clean.array(), theirs, 1e-12)
