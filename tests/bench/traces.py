"""The speed of `ssdvp trace stats`, and the memory of a replay, on generated traces."""

import argparse
import json
import random
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from measure import Cost, best_of, run_once

# Microseconds, whether it writes, sector and sectors, as a line.
Layout = Callable[[int, bool, int, int], str]

LAYOUTS: dict[str, Layout] = {
    "msr": lambda us, write, sector, count:
        f"{128166372000000000 + 10 * us},web,0,{'Write' if write else 'Read'},"
        f"{512 * sector},{512 * count},1337\n",
    "systor": lambda us, write, sector, count:
        f"{1456095145 + us / 1e6:.6f},0.000412,{'RW'[write]},2,{512 * sector},{512 * count}\n",
    "disksim-ns": lambda us, write, sector, count: f"{1000 * us} 0 {sector} {count} {1 - write}\n",
    "blkparse": lambda us, write, sector, count:
        f"259,0    0 {us // 500:8} {us / 1e6:15.9f}   812  D   {'RW'[write]} "
        f"{sector} + {count} [db]\n",
}
SECTORS = (8, 8, 8, 8, 8, 16, 16, 32, 64, 128)


def write_trace(path: Path, layout: Layout, rows: int, write_share: float) -> None:
    """2,000 requests a second: four in five to the first 256 MiB, the rest anywhere in 32 GiB."""
    draw = random.Random(1).random
    with path.open("w", encoding="ascii") as out:
        out.writelines(
            layout(500 * row, draw() < write_share,
                   8 * int(draw() * (1 << 16 if draw() < 0.8 else 1 << 23)),
                   SECTORS[int(draw() * len(SECTORS))])
            for row in range(rows))


def pace(rows: int, cost: Cost) -> str:
    return f"{rows / cost.cpu_seconds / 1e6:.1f} million rows a CPU second"


def measure_stats(program: str, folder: Path, name: str, rows: int) -> None:
    """awk, which only splits the lines and adds a column, shows how fast this machine is."""
    write_trace(folder / "trace", LAYOUTS[name], rows, 0.5)
    stats = [program, "trace", "stats", "--format", name]
    separator = ["-F,"] if name in ("msr", "systor") else []
    ours, awk = best_of(
        3, [[*stats, "trace"], ["awk", *separator, "{ sum += $4 } END { print sum }", "trace"]],
        folder)
    print(f"trace stats, {name}: {pace(rows, ours)}, in {ours.mebibytes:.0f} MiB; "
          f"{awk.cpu_seconds / ours.cpu_seconds:.1f} times awk's speed", flush=True)
    if name == "msr":
        subprocess.run(["gzip", "-1", "trace"], cwd=folder, check=True)
        packed, = best_of(3, [[*stats, "trace.gz"]], folder)
        print(f"trace stats, {name} in gzip: {pace(rows, packed)}")


def measure_replay(program: str, folder: Path, rows: int) -> None:
    """Reads, a small cache and no mapping cache, so that the drive's own memory stays level."""
    write_trace(folder / "trace", LAYOUTS["msr"], rows, 0)
    (folder / "replay.yaml").write_text(
        "{device: {cache: {size: 16MiB}, ftl: {mapping: ideal}}, tenants: [{trace: trace}]}")
    cost = run_once([program, "run", "replay.yaml"], folder)
    done = json.loads((folder / "out/results.json").read_text())["total"]["completed"]
    print(f"replay, {done:,} requests: {cost.mebibytes:.0f} MiB", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ssdvp")
    parser.add_argument("--rows", type=int, default=4_000_000)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for name in LAYOUTS:
            measure_stats(options.ssdvp, Path(folder), name, options.rows)
        for rows in (options.rows // 8, options.rows):
            measure_replay(options.ssdvp, Path(folder), rows)


if __name__ == "__main__":
    main()
