"""Spike-field coherence in the gamma band, for all pairs of one condition of a recording day."""
import ctypes as c
from collections.abc import Iterator

import numpy as np
from mne.time_frequency import psd_array_multitaper
from scipy import fft, signal

from bridge import Array, Range, Trials, agree, call, released, tell_apart
from timing import Row, fastest

UNITS, SITES, TRIALS, SAMPLES, RATE = 4, 3, 200, 600, 1000.0
NW, TAPERS, LENGTH, LOW, HIGH = 4.0, 7, 1000, 30, 45
Opaque = c.c_double * 64  # room for a structure that only the library looks into


def new_bank(layout: Trials, length: int) -> Opaque:
    bank = Opaque()
    call("gw_bank_new", c.byref(layout), Range(-np.inf, np.inf), NW, TAPERS, length,
         Range(LOW, HIGH), bank)
    return bank


def trains(counts: Array, samples: int) -> Opaque:
    spikes = Opaque()
    call("gw_spikes_new", TRIALS, Range(0, samples / RATE), spikes)
    for trial, row in enumerate(counts):
        for j in np.repeat(np.arange(SAMPLES), row.astype(int)):
            call("gw_spikes_add", spikes, trial, float(j / RATE))
    return spikes


def ours(bank: Opaque, units: list, fields: list[Trials], bins: int) -> Array:
    """A unit is given as spike times, or as counts on the field's grid."""
    out, z = np.empty((UNITS, SITES, bins)), []
    address = out.ctypes.data
    with released():
        for x in units + fields:
            z.append(Opaque())
            name = "gw_transform_field" if isinstance(x, Trials) else "gw_transform_spikes"
            call(name, bank, c.byref(x), z[-1])
        for pair in range(UNITS * SITES):
            call("gw_coherence_of", z[pair // SITES], z[UNITS + pair % SITES],
                 c.c_void_p(address + 8 * bins * pair))
    return out


def coherence(z: np.ndarray) -> Array:
    """From transforms indexed by signal, trial, taper and frequency; the units come first."""
    z = np.ascontiguousarray(z.reshape(len(z), -1, z.shape[-1]).transpose(2, 0, 1))
    parts = z.view(z.real.dtype)
    power = np.einsum("fsn,fsn->fs", parts, parts)
    cross = z[:, :UNITS] @ z[:, UNITS:].conj().transpose(0, 2, 1)
    return np.moveaxis(abs(cross) ** 2 / (power[:, :UNITS, None] * power[:, None, UNITS:]), 0, 2)


def run() -> Iterator[Row]:
    random = np.random.default_rng(1)
    wave = np.cos(2 * np.pi * (38 * np.arange(SAMPLES) / RATE + random.random((TRIALS, 1))))
    counts = random.poisson(15 * (1 + 0.8 * wave) / RATE, (UNITS, TRIALS, SAMPLES))
    both = np.concatenate([counts, wave + random.standard_normal((SITES, TRIALS, SAMPLES)) + 3])
    units, fields = [trains(x, SAMPLES) for x in counts], [Trials.of(x, RATE) for x in both[UNITS:]]

    # Tapers and tables are made beforehand on both sides, and NumPy is handed its spikes ready
    # binned and all its data in single precision. The second peer skips the unwanted frequencies
    # as we do, by one product of matrices that also removes the mean.
    bank, bins, single = new_bank(fields[0], LENGTH), HIGH - LOW + 1, both.astype(np.float32)
    tapers = signal.windows.dpss(SAMPLES, NW, TAPERS).astype(np.float32)
    turns = np.outer(np.arange(SAMPLES), np.arange(LOW, HIGH + 1)) / LENGTH
    basis = (tapers.T[:, :, None] * np.exp(-2j * np.pi * turns)[:, None]).reshape(SAMPLES, -1)
    basis = np.ascontiguousarray(basis - basis.mean(axis=0), np.complex64).view(np.float32)
    padded = np.zeros((TRIALS, TAPERS, LENGTH), np.float32)

    def by_fft() -> Array:
        z = np.empty((len(single), TRIALS, TAPERS, bins), np.complex64)
        for x, out in zip(single, z):
            np.multiply((x - x.mean(axis=1, keepdims=True))[:, None], tapers, padded[..., :SAMPLES])
            out[:] = fft.rfft(padded)[..., LOW:HIGH + 1]
        return coherence(z)

    def by_matrix() -> Array:
        z = (single.reshape(-1, SAMPLES) @ basis).view(np.complex64)
        return coherence(z.reshape(len(single), TRIALS, TAPERS, bins))

    for name, peer in (("numpy-fft", by_fft), ("numpy-matrix", by_matrix)):
        result = ours(bank, units, fields, bins)
        agree(f"coherence, {name}", result, peer(), 1e-5)
        tell_apart(result[::-1], peer(), 1e-5)
        yield Row(name, fastest(lambda: ours(bank, units, fields, bins), 50), fastest(peer, 10))

    # MNE cannot pad, makes its tapers in every call, and cuts them from ones a sample longer
    # (see check_coherence.py). To get its numbers we too make tapers in every call, take counts
    # with one more sample, and work out twice as many frequencies.
    longer = np.concatenate([both, both.mean(axis=2, keepdims=True)], axis=2)
    given = [Trials.of(x, RATE) for x in longer]

    def like_mne() -> Array:
        with released():
            return ours(new_bank(given[0], 2 * SAMPLES), given[:UNITS], given[UNITS:], 19)[..., ::2]

    def by_mne() -> Array:
        z = psd_array_multitaper(both, RATE, LOW - 0.1, HIGH + 0.1, 2 * NW * RATE / SAMPLES,
                                 output="complex", verbose=False)[0]
        return coherence(z[:, :, :TAPERS])

    agree("coherence, mne", like_mne(), by_mne(), 1e-5)
    tell_apart(like_mne()[::-1], by_mne(), 1e-5)
    yield Row("mne", fastest(like_mne, 20), fastest(by_mne, 5))
