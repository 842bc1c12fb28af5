"""How much faster a sweep is on two cores than on one."""

import argparse
import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measure import run_once


def sweep_on(cores: list[int], duration: str) -> tuple[float, str]:
    """Seconds and sweep.csv. The sweep finds its cores itself, and has no results to reuse."""
    with tempfile.TemporaryDirectory() as out:
        command = ["taskset", "--cpu-list", ",".join(map(str, cores)), "build/ssdvp", "sweep",
                   "scenarios/design-space.yaml", "--set", f"duration={duration}", "--out", out]
        return run_once(command, Path.cwd()).seconds, Path(out, "sweep.csv").read_text()


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench-sweep", description=__doc__)
    parser.add_argument("--repeats", type=int, default=3,
                        help="runs of a case; the quickest counts")
    parser.add_argument("--duration", default="15s", help="simulated time of each point")
    options = parser.parse_args()
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    cores = sorted(os.sched_getaffinity(0))
    if len(cores) < 2:
        print("sweep: skipped, this machine has one core")
        return

    # They take turns, so that a busy spell falls on both alike.
    runs = [sweep_on(cores[:count], options.duration)
            for _ in range(options.repeats) for count in (1, 2)]
    tables = {table for _, table in runs}
    if len(tables) != 1:
        sys.exit("the sweeps gave different results")
    one, two = min(runs[0::2])[0], min(runs[1::2])[0]
    print(f"sweep of {len(tables.pop().splitlines()) - 1} points: {one:.2f} s on one core, "
          f"{two:.2f} s on two, {one / two:.2f} times as fast, with identical results")

    # Cores that share caches or a physical core slow each other, whatever runs on them.
    with ThreadPoolExecutor() as pool:
        side_by_side = min(
            max(pool.map(lambda core: sweep_on([core], options.duration)[0], cores[:2]))
            for _ in range(options.repeats))
    print(f"this machine's ceiling, from two one-core sweeps at once: {2 * one / side_by_side:.2f}")


if __name__ == "__main__":
    main()
