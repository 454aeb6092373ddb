"""Trials cut from an NWB session equal those that NumPy cuts, for the field and for a unit."""
import json
import os
import subprocess
import tempfile
from typing import Any

import h5py
import numpy as np

RATE = 500
rng = np.random.default_rng(1)
stamps = np.r_[np.arange(10000), np.arange(12000, 22000)] / RATE + 3
field = rng.integers(-500, 500, (stamps.size, 4)).astype("i2")
onsets = np.r_[4:22:2, 28:46:2].astype(float)
colours = ["red", "blue"] * 9
spikes = [np.sort(rng.uniform(3, 47, n)) for n in (900, 1500)]


def group(parent: Any, name: str, kind: str, **columns: Any) -> Any:
    made = parent.create_group(name)
    made.attrs["neurodata_type"] = kind
    for key, value in columns.items():
        made[key] = value
    if "id" in columns:
        made.attrs["colnames"] = [k for k in columns if k != "id" and not k.endswith("_index")]
    return made


def write(path: str) -> None:
    with h5py.File(path, "w") as f:
        f.attrs.update(nwb_version="2.6.0", neurodata_type="NWBFile")
        series = group(f, "acquisition/lfp", "ElectricalSeries", data=field, timestamps=stamps)
        series["data"].attrs.update(conversion=0.5, unit="volts")
        group(f, "intervals/trials", "TimeIntervals", id=np.arange(18), start_time=onsets,
              stop_time=onsets + 1, colour=np.array(colours, h5py.string_dtype()))
        group(f, "intervals/invalid_times", "TimeIntervals", id=[0], start_time=[8.5],
              stop_time=[8.6])
        group(f, "units", "Units", id=[11, 12], spike_times=np.concatenate(spikes),
              spike_times_index=[900, 2400], obs_intervals=[[3., 41.], [3., 47.]],
              obs_intervals_index=[1, 2])


def sfc(*words: str) -> Any:
    done = subprocess.run([os.environ["GAMMAWEB"], "sfc", "--json", *words],
                          capture_output=True, text=True)
    return json.loads(done.stdout) if done.returncode == 0 else done.stderr


with tempfile.TemporaryDirectory() as folder:
    nwb, lfp, times = (os.path.join(folder, n) for n in ("s.nwb", "lfp.npy", "times.npy"))
    write(nwb)
    kept = np.delete(onsets, 4)[np.delete(colours, 4) == "red"]
    np.save(lfp, [0.5 * field[np.abs(stamps - t).argmin():, 2][:RATE] for t in kept])
    trains = [spikes[1][(spikes[1] >= t) & (spikes[1] < t + 1)] - t for t in kept]
    np.save(times, [np.r_[s, np.full(100 - s.size, np.nan)] for s in trains])
    session = ("--lfp", nwb, "--spikes", nwb, "--channel", "3", "--events", ":trials")
    ours = sfc(*session, "--unit", "12", "--where", "colour=red", "--exclude", "5")
    plain = sfc("--lfp", lfp, "--spikes", times, "--rate", str(RATE))
    assert isinstance(ours, dict), ours
    assert ours["selected"]["event"] == list(kept) and ours["spikes"] == plain["spikes"]
    assert np.allclose(ours["coherence"], plain["coherence"], rtol=0, atol=1e-6)
    assert any("invalid in trials 3," in w for w in ours["warnings"])
    clean = sfc(*session, "--unit", "12", "--exclude", "3")
    assert not any("invalid" in w for w in clean["warnings"])
    assert "not observed throughout trials 17,18 " in sfc(*session, "--unit", "11")
    assert sfc(*session, "--unit", "11", "--exclude", "17,18")["trials"] == 16
    assert "--unit: 11, 12" in sfc(*session)
    assert "1 gap" in sfc(*session[:6], "--unit", "12")
