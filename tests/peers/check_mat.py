"""MAT files written by SciPy and h5py, and Matlab's own among SciPy's samples, are read rightly."""
import ctypes as c
import glob
import itertools
import os
import shutil
import tempfile
import time
from typing import Any

import h5py
import numpy as np
from scipy import io, sparse

from bridge import Array, agree, call
from catalogue import OTHER, TRIALS, Listed

serial = itertools.count()


class Item(Listed):
    def block(self, first: list[int], count: list[int]) -> Array:
        out = np.empty(count)
        where = (c.c_size_t * 6)(*first, *count)
        if out.size:
            self.use(self.read, where, out.ctypes.data)
        return out

    def whole(self) -> Array:
        return self.block([0, 0, 0], list(self.shape)).reshape(self.shape[:self.rank])

    def part(self, k: int) -> Array:
        if self.kind == TRIALS:
            return self.block([k, 0, 0], [1, self.shape[1], self.lengths[k]])[0]
        if self.rank == 3:
            return self.block([*divmod(k, self.shape[1]), 0], [1, 1, self.lengths[k]]).ravel()
        return self.block([k, 0, 0], [1, self.lengths[k], 1]).ravel()


class Catalogue(c.Structure):
    _fields_ = [("format", c.c_char_p), ("items", c.POINTER(Item)), ("n", c.c_size_t)]


def listed(path: str) -> dict[str, Item]:
    found = Catalogue()
    call("gw_list_file", c.c_char_p(path.encode()), None, c.byref(found))
    return {found.items[i].name.decode(): found.items[i] for i in range(found.n)}


def cells(*parts: Any) -> Any:
    out = np.empty((1, len(parts)), dtype=object)
    for k, part in enumerate(parts):
        out[0, k] = part
    return out


def classify(node: Any, kind: str) -> None:
    """Padded in the way of h5py; the real files and those of matio have Matlab's way."""
    node.attrs["MATLAB_class"] = np.bytes_(kind)


def put(group: h5py.Group, name: str, x: Any) -> Any:
    """Store a value in the layout of version 7.3: transposed, with its class as an attribute."""
    if isinstance(x, dict):
        node, kind = group.create_group(name), "struct"
        for field, value in x.items():
            put(node, field, value)
        names = cells(*(np.array(list(field), "S1") for field in x))[0]
        node.attrs.create("MATLAB_fields", names, dtype=h5py.vlen_dtype("S1"))
    elif callable(x):
        node = put(group, name, dict(text="@(x) x"))
        kind = "inline" if isinstance(x, type) else "function_handle"
    elif isinstance(x, tuple):
        node, kind = group.create_group(name), "struct"
        store = group.file.require_group("#refs#")
        for field in x[0]:
            parts = [[put(store, str(next(serial)), member[field]).ref] for member in x]
            node[field] = np.array(parts, dtype=h5py.ref_dtype)
    elif sparse.issparse(x):
        node, kind = group.create_group(name), "double"
        node.attrs["MATLAB_sparse"] = np.uint64(x.shape[0])
        node["data"], node["ir"], node["jc"] = x.data, x.indices.astype("u8"), x.indptr.astype("u8")
    elif isinstance(x, str):
        letters = np.frombuffer(x.encode("utf-16-le"), "u2")[:, None]
        node, kind = group.create_dataset(name, data=letters), "char"
        node.attrs["MATLAB_int_decode"] = np.int32(2)
    elif (x := np.atleast_2d(x)).dtype == object:
        store = group.file.require_group("#refs#")
        parts = [put(store, str(next(serial)), part).ref for part in x.ravel("F")]
        parts = np.array(parts, dtype=h5py.ref_dtype).reshape(x.shape[::-1])
        node, kind = group.create_dataset(name, data=parts), "cell"
    elif x.size == 0:
        node, kind = group.create_dataset(name, data=np.uint64(x.shape)), "double"
        node.attrs["MATLAB_empty"] = np.uint8(1)
    else:
        kind = {"float64": "double", "float32": "single", "bool": "logical"}.get(x.dtype.name)
        kind = kind or x.dtype.name
        stored = x.T.astype("u1") if x.dtype == bool else x.T
        node = group.create_dataset(name, data=stored, compression="gzip")
        if x.dtype == bool:
            node.attrs["MATLAB_int_decode"] = np.int32(1)
    classify(node, kind)
    return node


def save(path: str, version: str, variables: dict[str, Any]) -> dict[str, Item]:
    if version != "7.3":
        io.savemat(path, variables, do_compression=version == "7")
        return listed(path)
    with h5py.File(path, "w", userblock_size=512) as f:
        for name, value in variables.items():
            put(f, name, value)
        f["table"] = np.ones((1, 6), "u4")
        classify(f["table"], "table")
        vast = f.create_dataset("vast", (10**6, 10**6), "f8", chunks=(64, 64))
        classify(vast, "double")
    with open(path, "r+b") as raw:
        raw.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")
    found = listed(path)
    assert b"object" in found["table"].reason and b"can hold" in found["vast"].reason
    return found


def compare(what: str, pairs: list[tuple[Array, Any]]) -> None:
    assert all(np.shape(a) == np.shape(b) for a, b in pairs), what
    agree(what, *(np.concatenate([np.ravel(p[i]).astype(float) for p in pairs]) for i in (0, 1)), 0)


def check_version(folder: str, version: str) -> None:
    random = np.random.default_rng(1)
    box = random.uniform(0, 120, (4, 3, 7))
    plain = {k: (box if k[0] == "u" else box - 60).astype(k)
             for k in "f4 f8 i1 i2 i4 i8 u1 u2 u4 u8".split()}
    plain.update(logical=box > 60, row=box[:1, 0], none=np.zeros((0, 0)))
    trials = [random.normal(size=(2, n)) for n in (5, 6000, 7)]
    trains = [random.random(3), np.zeros((0, 0)), random.random((4, 1))]
    counts = sparse.csc_matrix(random.poisson(0.2, (6, 50)).astype(float))
    labels = ["Fp1", "γ 2"]
    raw = dict(trial=cells(*trials), time=cells(*(np.arange(x.shape[1]) / 500 for x in trials)),
               label=cells(*labels), fsample=500.0, trialinfo=box[:3, 0, :2])
    found = save(f"{folder}/{version}.mat", version, dict(
        plain, raw=raw, counts=counts, trains=cells(*trains), turned=cells(*(x.T for x in trials)),
        a=dict(b=dict(c=box), mixed=cells("text", box)),
        locked=dict(trial=box[:, :2], time=np.arange(7.0), label=cells(*labels),
                    dimord="rpt_chan_time"),
        units=dict(label=cells(*labels), time=cells([.1, .2, .3], [.4]), trialtime=np.ones((2, 2)),
                   trial=cells([2., 1., 2.], [1.])),
        short=dict(raw, label=cells("one")), ticks=dict(label=cells("a"), timestamp=cells([1, 2]))))
    pairs = [(found[k].whole(), x) for k, x in plain.items()]
    pairs += [(found[k].whole(), box) for k in ("a.b.c", "a.mixed{2}")]
    pairs += [(found["f8"].block([k, 1, 2], [1, 2, 4]), plain["f8"][k:k + 1, 1:, 2:6])
              for k in (0, 1, 2, 3, 1)]
    pairs += [(found["counts"].whole(), counts.toarray()), (found["locked"].part(3), box[3, :2]),
              (found["raw.trialinfo"].whole(), raw["trialinfo"])]
    pairs += [(found[n].part(k), x) for n in ("raw", "turned") for k, x in enumerate(trials)]
    pairs += [(found["trains"].part(k), x.ravel()) for k, x in enumerate(trains)]
    pairs += [(found["units"].part(k), x) for k, x in enumerate([[.2], [.1, .3], [.4], []])]
    compare(f"arrays, cells, fields and FieldTrip in MAT {version}", pairs)
    assert [s.decode() for s in found["raw"].labels[:2]] == labels and found["raw"].rate == 500
    assert found["short"].kind == OTHER and b"trial{1} is not 1 channels" in found["short"].reason
    assert found["ticks"].kind == OTHER and b"ticks" in found["ticks"].reason


def recording(trials: int) -> dict[str, Any]:
    return dict(trial=cells(*(np.full((2, 3), float(k)) for k in range(trials))),
                time=cells(*[np.arange(3.0)] * trials), label=cells("a", "b"))


def check_objects(folder: str) -> None:
    """A function or an object of the old kind is listed, and spoils nothing around it."""
    box = np.arange(24.0).reshape(2, 1, 3, 1, 4)
    grid = cells(*(np.arange(k + 1.0) for k in range(4))).reshape(2, 1, 1, 2, order="F")
    found = save(f"{folder}/objects.mat", "7.3", dict(
        f=len, old=int, a=dict(x=box, f=len), mixed=cells([1., 2.], len), grid=grid,
        many=(dict(x=[1., 2.], f=len), dict(x=[3.], f=int)), zero=sparse.csc_matrix((2, 3)),
        data=dict(recording(3), cfg=dict(trialfun=len, previous=cells(dict(old=int))))))
    for name in ("f", "old", "a.f", "mixed{2}", "many(2).f"):
        assert found[name].kind == OTHER and b"object" in found[name].reason, name
    assert (found["f"].type, found["old"].type) == (b"function", b"object")
    assert found["mixed"].kind == OTHER and found["grid"].labels[2] == b"1,1,1,2"
    compare("arrays beside functions and objects", [
        (found["a.x"].whole(), box.squeeze()), (found["mixed{1}"].whole(), [[1, 2]]),
        (found["many.x"].part(1), [3]), (found["data"].part(2), np.full((2, 3), 2)),
        (found["grid"].part(2), [0, 1, 2]), (found["zero"].whole(), np.zeros((2, 3)))])


def check_faults(folder: str) -> None:
    """A lost cell is not an empty trial, other files are not opened, and a circle ends."""
    path, changed = f"{folder}/sound.mat", f"{folder}/changed.mat"
    assert save(path, "7.3", dict(data=recording(2), c=cells([1.], [2.])))["data"].kind == TRIALS
    shutil.copy(path, changed)
    with h5py.File(changed, "r+") as f:
        f["data/trial"][1, 0] = h5py.Reference()
        f["link"] = h5py.ExternalLink(path, "c")
        outside = f.create_dataset("outside", (2, 2), "f8", external=[(path, 0, 32)])
        classify(outside, "double")
    found = listed(changed)
    assert found["data"].kind == OTHER and b"trial{2}: it is damaged" in found["data"].reason
    assert b"another file" in found["link"].reason and b"external" in found["outside"].reason
    assert found["c"].part(1) == 2
    shutil.copy(path, circle := f"{folder}/circle.mat")
    with h5py.File(circle, "r+") as f:
        f["c"][0, 0] = f["c"][1, 0] = f["c"].ref
    try:
        listed(circle)
        raise AssertionError("a cell inside itself was not refused")
    except RuntimeError as error:
        assert "contain themselves" in str(error), error


def check_growth(folder: str) -> None:
    """Ten times the trials would cost a hundred times as much if each cell were searched for."""
    costs = []
    for trials in (100, 1000):
        save(path := f"{folder}/{trials}.mat", "7.3", dict(data=recording(trials)))
        start = time.process_time()
        data = listed(path)["data"]
        assert all(data.part(k)[1, 2] == k for k in range(trials))
        costs.append(time.process_time() - start)
    assert costs[1] < 35 * costs[0], costs


def check_matlabs_own() -> None:
    """SciPy ships files from many releases of Matlab, on machines of both byte orders."""
    pairs = []
    for path in sorted(glob.glob(os.path.dirname(io.__file__) + "/matlab/tests/data/test*.mat")):
        major = io.matlab.matfile_version(path)[0]
        try:
            found = listed(path)
        except RuntimeError as error:
            assert major == 0 and "version 4" in str(error), error
            continue
        for name, x in io.loadmat(path).items() if major == 1 else ():
            x = x.toarray() if sparse.issparse(x) else x
            if name[0] != "_" and x.dtype.kind in "fiub":
                pairs.append((found[name].whole(), x))
            elif name[0] != "_" and x.dtype.kind == "c":
                assert b"complex" in found[name].reason
    if pairs:
        compare(f"{len(pairs)} arrays written by Matlab", pairs)


with tempfile.TemporaryDirectory() as scratch:
    for each in ("6", "7", "7.3"):
        check_version(scratch, each)
    check_objects(scratch)
    check_faults(scratch)
    check_growth(scratch)
check_matlabs_own()
