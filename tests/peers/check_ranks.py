"""Rank tests, correlations, intervals and regressions against SciPy, on data full of ties."""
import ctypes as c

import numpy as np
from scipy import linalg, odr, stats

from bridge import Array, Range, agree, call, library


class Resampling(c.Structure):
    _fields_ = [("resamples", c.c_size_t), ("level", c.c_double), ("random", c.c_uint64 * 8)]


def at(x: Array) -> c.c_void_p:
    return x.ctypes.data_as(c.c_void_p)


def ours(name: str, size: int, *arguments: object) -> Array:
    out = np.zeros(size)
    call(name, *[at(a) if isinstance(a, np.ndarray) else a for a in arguments], at(out))
    return out


def same(what: str, mine: Array, theirs: object) -> None:
    """Each number on its own scale, so that a tiny p is checked too."""
    agree(what, mine / np.asarray(theirs), np.ones(np.shape(mine)), 1e-8)


random = np.random.default_rng(1)
for n in (15, 400):
    a, b, d = (random.poisson(mean, n).astype(float) for mean in (2, 3, 2.5))
    b += a // 2
    rank = np.zeros(n)
    call("gw_ranks", at(a), n, at(rank), None)
    same(f"rankdata, {n}", rank, stats.rankdata(a))
    same(f"mannwhitneyu, {n}", ours("gw_rank_sum", 2, a, n, b, n - 3)[1],
         stats.mannwhitneyu(a, b[:-3], method="asymptotic").pvalue)
    sizes = (c.c_size_t * 3)(n, n, n - 4)
    same(f"kruskal, {n}", ours("gw_kruskal_wallis", 2, np.hstack([a, b, d]), sizes, 3),
         tuple(stats.kruskal(a, b, d[:-4])))
    sign = stats.binomtest(int(np.sum(a > d)), int(np.sum(a != d)))
    same(f"binomtest, {n}", ours("gw_sign_test", 2, a, d, n), [sign.k / sign.n, sign.pvalue])
    same(f"pearsonr, {n}", ours("gw_pearson", 2, a, b, n), tuple(stats.pearsonr(a, b)))
    same(f"spearmanr, {n}", ours("gw_spearman", 2, a, b, n), tuple(stats.spearmanr(a, b)))
    p = random.uniform(0, 0.8, n)
    same(f"combine_pvalues, {n}", ours("gw_fisher_combined", 2, p, n),
         tuple(stats.combine_pvalues(p)))
    same(f"quantile, {n}", ours("gw_quantile", 1, p, n, 0.3), np.quantile(p, 0.3))
    same(f"linregress, {n}", ours("gw_regress", 8, a, b, n, None)[::4], stats.linregress(a, b)[:2])
    both = (c.c_void_p * 2)(at(a), at(d))
    same(f"lstsq, {n}", ours("gw_regress_multiple", 12, both, 2, b, n, None)[::4],
         linalg.lstsq(np.c_[a, d, np.ones(n)], b)[0])

x, y = np.outer([1, 0.9], random.normal(0, 1, 400)) + random.normal(1, 0.5, (2, 400))
agree("odr", ours("gw_regress_perpendicular", 8, x, y, 400, None)[::4],
      odr.ODR(odr.Data(x, y), odr.unilinear, sstol=1e-14).run().beta, 1e-5)
peer = stats.bootstrap((x,), np.mean, n_resamples=20000, method="percentile", random_state=random)
mean, sd, lo, hi = ours("gw_mean_interval", 4, x, 400, c.byref(Resampling(20000, 0.95)))
agree("bootstrap", [sd, lo - mean, hi - mean],
      [peer.standard_error, *np.subtract(peer.confidence_interval, x.mean())], 0.05)

limits, shares = library.gw_binomial_interval, library.gw_binomial_range
limits.argtypes, limits.restype = [c.c_size_t, c.c_size_t, c.c_double], Range
shares.argtypes, shares.restype = [c.c_double, c.c_size_t, c.c_double], Range
for k, n in ((7, 20), (1000, 100000)):
    r = limits(k, n, 0.99)
    agree(f"proportion_ci, {k} of {n}", [r.lo, r.hi],
          stats.binomtest(k, n).proportion_ci(0.99), 1e-8)
    r = shares(k / n, n, 0.99)
    same(f"binom.interval, {n}", np.array([r.lo, r.hi]) * n, stats.binom.interval(0.99, n, k / n))
