"""The paired t test, repeated-measures ANOVA, Tukey's test and the sign-flip test against SciPy."""
import ctypes as c

import numpy as np
from scipy import linalg, stats

from bridge import Array, agree, call, library


class Anova(c.Structure):
    _fields_ = [("subjects", c.c_size_t), ("conditions", c.c_size_t)] + [
        (name, c.c_double)
        for name in "f df_effect df_error p error epsilon p_corrected".split()]


def at(x: Array) -> c.c_void_p:
    return x.ctypes.data_as(c.c_void_p)


def residual(design: Array, y: Array) -> float:
    return float(np.sum((y - design @ linalg.lstsq(design, y)[0]) ** 2))


random = np.random.default_rng(1)
for n, k in ((6, 4), (80, 3)):
    x = random.normal(np.arange(k) / 4, 1 + np.arange(k), (n, k)) + random.normal(0, 5, (n, 1))
    a, b, test = x[:, 0].copy(), x[:, 1].copy(), np.zeros(5)
    call("gw_paired_t", at(a), at(b), n, at(test))
    agree(f"ttest_rel, {n} pairs", test[[2, 4]], tuple(stats.ttest_rel(a, b)), 1e-10)

    # SciPy has no repeated-measures ANOVA: compare least-squares fits with and without conditions.
    subjects, conditions = np.kron(np.eye(n), np.ones((k, 1))), np.tile(np.eye(k)[:, 1:], (n, 1))
    full = residual(np.hstack([subjects, conditions]), x.ravel())
    df = np.array([k - 1, (n - 1) * (k - 1)])
    f = (residual(subjects, x.ravel()) - full) / df[0] / (full / df[1])
    spread = linalg.eigvalsh(np.cov(linalg.helmert(k) @ x.T))
    epsilon = spread.sum() ** 2 / (k - 1) / np.sum(spread ** 2)
    ours = Anova()
    call("gw_repeated_anova", at(x), n, k, c.byref(ours))
    agree(f"repeated-measures ANOVA, {n} by {k}", [ours.f, ours.p, ours.epsilon, ours.p_corrected],
          [f, stats.f.sf(f, *df), epsilon, stats.f.sf(f, *epsilon * df)], 1e-9)

    q, p, difference = c.c_double(), c.c_double(), float(np.ptp(x.mean(axis=0)))
    call("gw_tukey_hsd", c.byref(ours), difference, c.byref(q), c.byref(p))
    agree(f"Tukey's HSD, {n} by {k}", p.value,
          stats.studentized_range.sf(difference / np.sqrt(full / df[1] / n), k, df[1]), 1e-7)

tail = library.gw_studentized_range_tail
tail.argtypes, tail.restype = [c.c_double, c.c_size_t, c.c_double], c.c_double
cases = [(q, k, df) for q in (0.5, 3, 6) for k in (2, 3, 20) for df in (1, 4, 158)]
agree("studentized_range", [tail(*case) / stats.studentized_range.sf(*case) for case in cases],
      np.ones(len(cases)), 1e-6)

# SciPy goes through all 2^10 patterns of signs; ours is a sample of them.
d = random.normal([0, 0.5, 1, 2], 1, (10, 4))
t, corrected, stream = np.zeros(4), np.zeros(4), c.create_string_buffer(64)
call("gw_signflip_test", at(d), 10, 4, 200000, stream, at(t), at(corrected))
maxima = stats.permutation_test(
    (np.arange(1.0, 11),),
    lambda signed: np.abs(stats.ttest_1samp(np.sign(signed)[:, None] * d, 0).statistic).max(),
    permutation_type="samples", n_resamples=np.inf).null_distribution
agree("ttest_1samp", t, stats.ttest_1samp(d, 0).statistic, 1e-10)
agree("permutation_test", corrected, [np.mean(maxima >= abs(u) - 1e-9) for u in t], 0.01)
