"""A ten-million-sample TDMS channel, from its file to a damage."""

import tempfile
import time
from pathlib import Path

import numpy as np
from nptdms import ChannelObject, TdmsWriter

import hipet86
from tests.benchmarks.harness import Figure

SAMPLES, SEGMENTS = 10_000_000, 100


def measure():
    random, seconds = np.random.default_rng(0), []
    about = {"unit_string": "MPa", "wf_increment": 0.001}
    with tempfile.TemporaryDirectory() as folder:
        for attempt in range(3):  # a new file each time, since a reading is remembered
            path = Path(folder) / f"{attempt}.tdms"
            with TdmsWriter(path) as writer:
                for _ in range(SEGMENTS):
                    noise = 50 * random.normal(size=SAMPLES // SEGMENTS)
                    writer.write_segment([ChannelObject("Rig", "Stress", noise, about)])
            sn = {"slope": 3, "stress": 90, "cycles": 2e6}
            case = {"format": 1, "program": "loads", "history": {"file": str(path)}, "sn": sn}
            began = time.process_time()
            assert hipet86.run(case).values["damage"] > 0
            seconds.append(time.process_time() - began)
    yield Figure("a TDMS channel of 1e7 samples to a damage, CPU time", min(seconds), "s", most=2)
    yield Figure("  the first time, with imports", seconds[0], "s")
