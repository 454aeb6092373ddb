"""HDF5 and NWB files written by h5py are listed and read as h5py reads them."""
import ctypes as c
import os
import tempfile
from typing import Any

import h5py
import numpy as np

from bridge import Array, agree, call, context, library
from catalogue import OTHER, Listed


class Item(Listed):
    def block(self, first: tuple[int, ...] = (), count: tuple[int, ...] = ()) -> Array:
        out = np.empty(count or self.shape[:self.rank])
        block = (c.c_size_t * 6)(*(*first, 0, 0, 0)[:3], *(*out.shape, 1, 1)[:3])
        if out.size:
            self.use(self.read, block, out.ctypes.data)
        return out

    def train(self, k: int) -> Array:
        return self.block((k, 0), (1, self.lengths[k]))[0]

    def times(self) -> Array:
        out = np.empty(self.shape[0])
        self.use(self.clock, 0, 0, out.size, out.ctypes.data)
        return out

    def text(self, column: int) -> list[str]:
        words = c.POINTER(c.c_char_p)()
        self.use(self.words, column, c.byref(words))
        return [w.decode() for w in words[:self.shape[0]]]


class Catalogue(c.Structure):
    _fields_ = [("format", c.c_char_p), ("items", c.POINTER(Item)), ("n", c.c_size_t)]


def listed(path: str) -> dict[str, Item]:
    library.gw_release(c.byref(context), None)
    found = Catalogue()
    call("gw_list_file", path.encode(), None, c.byref(found))
    return {item.name.decode(): item for item in found.items[:found.n]}


def typed(parent: h5py.Group, name: str, kind: str, **members: Any) -> h5py.Group:
    group = parent.create_group(name)
    group.attrs["neurodata_type"] = kind
    for key, value in members.items():
        group[key] = value
    return group


def table(parent: h5py.Group, name: str, kind: str, **columns: Any) -> h5py.Group:
    group = typed(parent, name, kind, **columns)
    group.attrs["colnames"] = [k for k in columns if k != "id" and not k.endswith("_index")]
    return group


def check_plain(path: str) -> None:
    values = rng.uniform(-120, 120, (4, 5, 600))
    trains = [np.sort(rng.uniform(0, 2, n)).astype("f4") for n in (5, 0, 9)]
    halves = np.arange(65536, dtype="u2").view("f2")
    storage = ({}, {"chunks": (3, 2, 70), "compression": "gzip", "shuffle": True},
               {"chunks": (1, 5, 9), "fletcher32": True})
    wanted = {}
    with h5py.File(path, "w", userblock_size=1024, libver="latest") as f:
        for kind in "f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8".split():
            for ends in "<>":
                for k, options in enumerate(storage):
                    x = (np.abs(values) if kind[0] == "u" else values).astype(ends + kind)
                    wanted[f"a/é {k}/{ends}{kind}"] = x
                    f.create_dataset(f"a/é {k}/{ends}{kind}", data=x, **options)
        f["truth"] = wanted["truth"] = values > 0
        f["long"] = wanted["long"] = values.astype(np.longdouble)
        wanted["enum"] = (values > 0).astype(h5py.enum_dtype({"a": 0, "b": 1}, ">i2"))
        f["enum"] = wanted["enum"]
        f["halves"] = halves
        spikes = f.create_dataset("spikes", (3,), h5py.vlen_dtype("f4"))
        for k, train in enumerate(trains):
            spikes[k] = train
        f.create_dataset("lzf", data=values, compression="lzf")
        f["complex"] = values * 1j
        f["nothing"] = h5py.Empty("f8")
        layout = h5py.VirtualLayout(values.shape, "f8")
        layout[:] = h5py.VirtualSource(f["a/é 0/<f8"])
        f.create_virtual_dataset("virtual", layout)
    h5py.h5z.unregister_filter(h5py.h5z.FILTER_LZF)  # h5py lends it to the whole process
    items = listed(path)
    agree("HDF5, every real type and storage", [items[k].block() for k in wanted],
          [x.astype(float) for x in wanted.values()], 0)
    agree("HDF5, a block", [items[k].block((1, 2, 65), (3, 2, 100)) for k in wanted],
          [x[1:, 2:4, 65:165].astype(float) for x in wanted.values()], 0)
    assert np.array_equal(items["halves"].block(), halves.astype(float), equal_nan=True)
    assert all(np.array_equal(items["spikes"].train(k), t) for k, t in enumerate(trains))
    assert items["nothing"].shape[0] == 0
    for name, words in (("lzf", b"32000 (lzf)"), ("complex", b"real"), ("virtual", b"virtual")):
        assert items[name].kind == OTHER and words in items[name].reason, name


def check_nwb(path: str) -> None:
    raw = rng.integers(-3000, 3000, (5000, 3)).astype("i2")
    stamps = np.arange(5000) / 1000 + 3 * (np.arange(5000) >= 2000)
    with h5py.File(path, "w") as f:
        f.attrs["nwb_version"] = "2.7.0"
        sites = table(f, "probe", "DynamicTable", id=[7, 8, 9, 10], label=["a", "b", "ç", "d"])
        lfp = typed(typed(f, "processing/ecephys/LFP", "LFP"), "lfp", "ElectricalSeries",
                    data=raw, electrodes=[3, 0, 2], channel_conversion=[1, 2, 0.5],
                    timestamps=stamps)
        lfp["electrodes"].attrs["table"] = sites.ref
        lfp["data"].attrs.update(conversion=0.25, offset=-2.0, unit="volts")
        typed(f, "acquisition/eye", "SpatialSeries", data=raw[:, 0],
              timestamps=h5py.SoftLink(lfp["timestamps"].name))
        table(f, "intervals/trials", "TimeIntervals", start_time=[0., 1], stop_time=[.5, 1.5],
              good=[True, False], side=np.array([b"left", b"right"]), tags=["x", "y"],
              tags_index=np.array([0, 2], "u1"), id=[0, 1])
    items = listed(path)
    item, trials = items["processing/ecephys/LFP/lfp"], items["intervals/trials"]
    agree("NWB, volts", item.block(), raw * 0.25 * [1, 2, 0.5] - 2, 0)
    agree("NWB, time stamps", [item.times(), items["acquisition/eye"].times()], [stamps] * 2, 0)
    assert item.labels[:3] == [b"d", b"a", "ç".encode()] and item.unit == b"volts"
    agree("NWB, trials", trials.block((0, 0), (2, 3)), [[0, .5, 1], [1, 1.5, 0]], 0)
    assert trials.text(3) == ["left", "right"] and trials.text(4) == ["", "x,y"]


def check_recordings(folder: str) -> None:
    with h5py.File(f"{folder}/A8604-211122.nwb") as f:
        trains = np.split(f["units/spike_times"][:], f["units/spike_times_index"][:-1])
    units = listed(f"{folder}/A8604-211122.nwb")["units"]
    for k, train in enumerate(trains):
        agree(f"NWB, recorded unit {k}", units.train(k), train, 0)
    name = "acquisition/LFP/test_eS2"
    with h5py.File(f"{folder}/test_LFP.nwb") as f:
        data = f[f"{name}/data"][:]
    agree("NWB 2.0b", listed(f"{folder}/test_LFP.nwb")[name].block(), data, 0)


rng = np.random.default_rng(1)
with tempfile.TemporaryDirectory() as scratch:
    check_plain(f"{scratch}/plain")
    check_nwb(f"{scratch}/session")
if os.environ.get("DATA"):
    check_recordings(os.environ["DATA"] + "/nwb")
