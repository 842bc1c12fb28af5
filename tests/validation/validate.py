"""Compares the model with closed forms, with MQSim and with real drives.

The exit status is 1 if an error is beyond its limit."""

import argparse
import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import memory
import mqsim
import present_day
import real_drives
import theory
from harness import Comparison, Json, Lab, all_within, job


def ratings(lab: Lab) -> Iterator[Comparison]:
    def total(rw: str, bs: str, iodepth: int, requests: int) -> Json:
        return lab.run({"platform": "970-pro"} | job(rw, bs, iodepth, requests))["total"]

    yield Comparison("Sequential read (MB/s)", 3500,
                     total("read", "128KiB", 32, 10_000)["bytes_per_s"] / 1e6)
    yield Comparison("Sequential write (MB/s)", 2300,
                     total("write", "128KiB", 32, 10_000)["bytes_per_s"] / 1e6)
    yield Comparison("Random 4 KiB reads a second", 370_000,
                     total("randread", "4KiB", 128, 100_000)["iops"])
    yield Comparison("Random 4 KiB writes a second", 500_000,
                     total("randwrite", "4KiB", 128, 100_000)["iops"])


# Each gives whether it passed, or None if it could not run.
PARTS: dict[str, Callable[[Lab], bool | None]] = {
    "closed-forms": lambda lab: all_within(0.03, "Closed form", theory.closed_forms(lab)),
    "amplification": lambda lab: all_within(0.10, "Closed form", theory.write_amplification(lab)),
    "packing": lambda lab: all_within(0.10, "Closed form", theory.packed_amplification(lab)),
    "steady": lambda lab: all_within(0.05, "Final value", theory.steady_from_the_start(lab)),
    "cache": lambda lab: all_within(0.03, "Closed form", memory.cache(lab)),
    "buffer": lambda lab: all_within(0.03, "Closed form", memory.write_buffer(lab)),
    "pcie5-tlc": present_day.plausible,
    "mqsim": mqsim.agreement,
    "970-pro": lambda lab: all_within(0.10, "Rated", ratings(lab)),
    "datasheets": real_drives.from_datasheets,
    "fills": real_drives.fills,
    "grids": real_drives.grids,
}


def main() -> int:
    def program(text: str) -> Path:
        path = Path(os.environ.get("SSDVP_CALLER_DIR", ".")).joinpath(text).resolve()
        if not (path.is_file() and os.access(path, os.X_OK)):
            raise argparse.ArgumentTypeError(f"{path} is not a program")
        return path

    parser = argparse.ArgumentParser(prog="./dev validate", description=__doc__)
    parser.add_argument("--only", action="append", choices=PARTS, help="one part; may be repeated")
    parser.add_argument("--mqsim", type=program,
                        help="run this MQSim, in place of recorded figures")
    parser.add_argument("--ssdvp", type=program, help="the simulator, in place of build/ssdvp")
    options = parser.parse_args()
    traces = Path(os.environ.get("SSDVP_TRACES", "../shared/traces")).resolve()
    drives = Path(os.environ.get("SSDVP_DRIVES", "../shared/drives")).resolve()

    outcomes = {}
    with tempfile.TemporaryDirectory() as folder:
        lab = Lab(options.ssdvp or Path("build/ssdvp").resolve(), Path(folder), traces,
                  options.mqsim, drives)
        for name in options.only or PARTS:
            print(f"== {name}\n", flush=True)
            outcomes[name] = PARTS[name](lab)
            print()
    words = {True: "passed", False: "FAILED", None: "skipped"}
    print(", ".join(f"{name} {words[outcome]}" for name, outcome in outcomes.items()))
    return 1 if False in outcomes.values() else 0


if __name__ == "__main__":
    sys.exit(main())
