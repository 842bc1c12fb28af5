"""Latency, throughput and write amplification from arithmetic."""

import math
from collections.abc import Iterator

from harness import BARE, Comparison, Json, Lab, job

# The icache-paper drive; times are in microseconds, for one 8 KiB page.
CHANNELS = 8
DIES = 64
READ = 75
PROGRAM = 750
CHANNEL = 8192 / 333
LINK = 8192 / 128 * (128 + 28) / 4000

# pcie5-tlc with an eighth of its dies, small blocks and no parity: 3 GiB.
SMALL_FORM: Json = {"device.flash": {"channels": 2, "blocks": 512, "pages": 6},
                    "device.ftl.parity": "none", "device.ftl.write_buffer.size": "4MiB"}


def closed_forms(lab: Lab) -> Iterator[Comparison]:
    def idle_us(rw: str) -> float:
        return lab.run(BARE | job(rw, "8KiB", 1, 100))["total"]["latency_us"]["mean"]

    def saturated(rw: str, overrides: Json) -> float:
        return lab.run(BARE | job(rw, "8KiB", 512, 100_000), overrides)["total"]["iops"]

    yield Comparison("One read, idle (µs)", READ + CHANNEL + LINK, idle_us("randread"))
    yield Comparison("One write, idle (µs)", LINK + CHANNEL + PROGRAM, idle_us("randwrite"))
    yield Comparison("Reads a second", CHANNELS * 1e6 / CHANNEL, saturated("read", {}))
    yield Comparison("Writes a second, one plane at a time", DIES * 1e6 / (CHANNEL + PROGRAM),
                     saturated("write", {"device.flash.multi_plane": False}))
    yield Comparison("Writes a second, planes paired", 2 * DIES * 1e6 / (2 * CHANNEL + PROGRAM),
                     saturated("write", {}))
    # One die's Poisson reads are an M/D/1 queue, whose mean wait is half a service at half load.
    service = READ + CHANNEL
    poisson = {"rw": "randread", "bs": "8KiB", "number_ios": 100_000, "rate_process": "poisson",
               "rate_iops": round(0.5e6 / service)}
    one_die = {"device.flash": {"channels": 1, "chips": 1, "dies": 1, "planes": 1}}
    queued = lab.run(BARE | {"tenants": [{"synthetic": poisson}]}, one_die)
    yield Comparison("Poisson reads, one die at half load (µs)", 1.5 * service + LINK,
                     queued["total"]["latency_us"]["mean"])


def log_amplification(spare: float) -> float:
    """a / (a + W(-a e^-a)): the valid share v of the oldest block solves v = e^(-a (1 - v))."""
    valid = 0.0
    for _ in range(10_000):
        valid = math.exp((valid - 1) / (1 - spare))
    return 1 / (1 - valid)


def write_amplification(lab: Lab) -> Iterator[Comparison]:
    def between(start: int, end: int, iodepth: int, overrides: Json) -> float:
        """The longer run repeats the shorter, so the difference leaves the warm-up out."""
        first, last = (lab.run(BARE | job("randwrite", "8KiB", iodepth, writes), overrides)
                       for writes in (start, end))
        return (last["flash"]["page_programs"] - first["flash"]["page_programs"]) / (end - start)

    # A waiting write's old page counts as garbage, so a deep queue would add to so little spare.
    one_plane = {"channels": 1, "chips": 1, "dies": 1, "planes": 1, "blocks": 1024, "pages": 64}
    for policy in ("oldest-first", "greedy"):
        for spare in (0.1, 0.2, 0.3):
            drive = {"device.flash": one_plane, "device.ftl.gc": policy, "device.ftl.spare": spare}
            yield Comparison(f"One plane, {spare:.0%} spare, {policy}", log_amplification(spare),
                             between(130_000, 190_000, 4, drive))
    yield Comparison("icache-paper, aged, 7% spare, greedy", log_amplification(0.07),
                     between(500_000, 600_000, 256, {"device.ftl.precondition": "aged"}))
    yield Comparison("The same, steady, from its first write", log_amplification(0.07),
                     between(1, 100_000, 256, {"device.ftl.precondition": "steady"}))


def packed_amplification(lab: Lab) -> Iterator[Comparison]:
    """Uniform 4 KiB writes in 16 KiB pages, from `precondition: steady`."""
    writes = {"platform": "pcie5-tlc",
              "tenants": [{"synthetic": {"rw": "randwrite", "bs": "4KiB", "iodepth": 256}}]}

    def measured(overrides: Json) -> float:
        results = lab.run(writes, {"device.ftl.precondition": "steady"} | overrides)
        return results["flash"]["byte_amplification"]

    yield Comparison("pcie5-tlc, first second", log_amplification(0.0952) * 32 / 31,
                     measured({"duration": "1s"}))
    for spare in (0.1, 0.2, 0.3):
        yield Comparison(f"Its small form, {spare:.0%} spare", log_amplification(spare),
                         measured(SMALL_FORM | {"device.ftl.spare": spare, "duration": "1s"}))


def steady_from_the_start(lab: Lab) -> Iterator[Comparison]:
    """By the end of the long run every block has been collected several times."""
    writes = {"platform": "pcie5-tlc",
              "tenants": [{"synthetic": {"rw": "randwrite", "bs": "4KiB", "iodepth": 256}}]}
    for spare in (0.1, 0.3):
        drive = SMALL_FORM | {"device.ftl.precondition": "steady", "device.ftl.spare": spare}
        first, final = (lab.run(writes | span, drive)["flash"]["byte_amplification"]
                        for span in ({"duration": "1s"}, {"duration": "16s", "warmup": "12s"}))
        yield Comparison(f"First second, {spare:.0%} spare", final, first)
