"""The cache and the write buffer against arithmetic."""

import math
from collections.abc import Iterator

from harness import Comparison, Json, Lab, job
from theory import CHANNEL, LINK, PROGRAM, READ

# pcie5-tlc, in microseconds: a word line on four planes, and its data on the channel.
WORD_LINE = 400 + 750 + 1100
PROGRAM_UNIT_BYTES = 3 * 4 * 16384
TRANSFER = PROGRAM_UNIT_BYTES / 2400


def lru_hit_ratio(shares: list[float], slots: int) -> float:
    """Che's approximation: a page stays for the time in which `slots` different pages are used."""
    low, high = 0.0, 1e9
    for _ in range(60):
        stay = (low + high) / 2
        if sum(1 - math.exp(-share * stay) for share in shares) < slots:
            low = stay
        else:
            high = stay
    return sum(share * (1 - math.exp(-share * low)) for share in shares)


def cache(lab: Lab) -> Iterator[Comparison]:
    """1,024 slots on icache-paper, once they are full."""
    def total(rw: str, iodepth: int, options: Json, device: Json | None = None) -> Json:
        tenant = {"rw": rw, "bs": "8KiB", "iodepth": iodepth, "ramp_time": "2s", "runtime": "2s"}
        scenario = {"device": {"cache": {"size": "8MiB"}, "ftl": {"mapping": "ideal"}},
                    "tenants": [{"synthetic": tenant | options}]}
        return lab.run(scenario, device)["total"]

    uniform = total("randread", 1, {"size": "32MiB"})
    yield Comparison("Hits in four times the cache (%)", 25, 100 * uniform["cache"]["hit_ratio"])
    yield Comparison("Their mean read (µs)", 0.75 * (READ + CHANNEL) + LINK,
                     uniform["latency_us"]["mean"])
    zoned = total("randread", 4, {"size": "80MiB", "random_distribution": "zoned:80/10:20/90"})
    yield Comparison("Hits, 80% of reads in 10% of the pages (%)",
                     100 * lru_hit_ratio([0.8 / 1024] * 1024 + [0.2 / 9216] * 9216, 1024),
                     100 * zoned["cache"]["hit_ratio"])
    yield Comparison("A write behind a dirty victim (µs)", LINK + CHANNEL + PROGRAM,
                     total("randwrite", 1, {})["latency_us"]["mean"])
    staged = total("write", 1, {}, {"device.cache.staging": "256KiB"})
    yield Comparison("Writes a second, 32 victims staged", 32e6 / (CHANNEL + PROGRAM),
                     staged["iops"])


def write_buffer(lab: Lab) -> Iterator[Comparison]:
    """pcie5-tlc, without parity."""
    def run(scenario: Json, changes: Json | None = None) -> Json:
        return lab.run({"platform": "pcie5-tlc", "device": {"ftl": {"parity": "none"}}} | scenario,
                       changes)

    stream = {"duration": "300ms", "warmup": "100ms"} | job("write", "128KiB", 32, 10**9)
    yield Comparison("Sustained writes (MB/s)", 128 * PROGRAM_UNIT_BYTES / WORD_LINE,
                     run(stream)["total"]["bytes_per_s"] / 1e6)
    synced = job("randwrite", "4KiB", 1, 200)
    synced["tenants"][0]["synthetic"]["fsync"] = 1
    unsafe = run(synced, {"device.ftl.write_buffer.power_loss_protection": False})
    yield Comparison("Write and flush, unprotected (µs)", TRANSFER + WORD_LINE,
                     1e6 * unsafe["simulated_s"] / 200)
    yield Comparison("Their byte amplification", PROGRAM_UNIT_BYTES / 4096,
                     unsafe["flash"]["byte_amplification"])
    coarse = run(job("randwrite", "4KiB", 32, 50_000), {"device.ftl.mapping_unit": "16KiB"})
    yield Comparison("That of 4 KiB writes in 16 KiB units", 4,
                     (coarse["flash"]["page_programs"] * 16384) / (50_000 * 4096))
