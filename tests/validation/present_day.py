"""pcie5-tlc in its steady state, against what drives of its class do."""

import math
from collections.abc import Iterator

from harness import Json, Lab, figure, print_heading, print_row

Case = tuple[str, float, float, float]  # what, its value, and the least and most that it may be


def cases(lab: Lab) -> Iterator[Case]:
    def run(duration: str, warmup: str, *jobs: Json) -> Json:
        return lab.run({"platform": "pcie5-tlc", "duration": duration, "warmup": warmup,
                        "device": {"ftl": {"precondition": "steady"}},
                        "tenants": [{"synthetic": {"bs": "4KiB"} | job} for job in jobs]})

    lone = run("1s", "0", {"rw": "randwrite"})
    yield "A lone write (µs)", lone["total"]["latency_us"]["mean"], 0, 20
    mixed = run("2s", "0", {"rw": "randread"}, {"rw": "randwrite", "rate_iops": 10_000})
    yield ("Reads beside 10,000 writes a second (µs)",
           mixed["tenants"][0]["latency_us"]["mean"], 0, 100)
    reads = run("200ms", "0", {"rw": "randread", "iodepth": 512})
    yield "Reads a second, depth 512", reads["total"]["iops"], 2.5e6, 3.3e6
    writes = run("3s", "0", {"rw": "randwrite", "iodepth": 256})["total"]
    yield "Writes a second, depth 256", writes["iops"], 250e3, 450e3
    yield "The longest of those (ms)", writes["latency_us"]["max"] / 1000, 0, 30
    yield ("Their time in `gc_wait` (%)",
           100 * writes["latency_breakdown_us"]["gc_wait"] / writes["latency_us"]["mean"],
           50, math.inf)


def plausible(lab: Lab) -> bool:
    print_heading("Case, at 4 KiB", "ssdvp", "Accepted")
    passed = True
    for what, value, least, most in cases(lab):
        accepted = (f"under {most:,.0f}" if least == 0 else f"over {least:,.0f}"
                    if most == math.inf else f"{least:,.0f} to {most:,.0f}")
        print_row([what, figure(value), accepted])
        passed = passed and least <= value <= most
    return passed
