"""The simulator's speed and memory, beside MQSim's if its program is given."""

import argparse
import json
import os
import statistics
import tempfile
from pathlib import Path
from xml.etree.ElementTree import Element

import mqsim_inputs
from measure import best_of, run_once

MIX = ("msr_web_0", "cloudphysics", "webserver", "mssql")
FLOOD_REQUESTS = 1_588_480


def flood(tenants: int, requests: int) -> dict[str, object]:
    job = {"rw": "randrw", "rwmixread": 70, "bs": "8KiB", "iodepth": 64 // tenants,
           "number_ios": requests // tenants}
    return {"tenants": [{"name": f"t{i}", "synthetic": job} for i in range(tenants)]}


def mix(traces: list[Path], **device: object) -> dict[str, object]:
    return {"device": {"accelerator": {"engine": "model"}, **device},
            "firmware": {"cache_allocator": "icache"},
            "tenants": [{"trace": {"path": str(trace), "spread": False}} for trace in traces]}


class Bench:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder

    def ssdvp(self, name: str, scenario: dict[str, object],
              program: Path | None = None) -> list[str]:
        (self.folder / f"{name}.yaml").write_text(json.dumps(scenario))
        return [str(program or self.options.ssdvp), "run", f"{name}.yaml", "--out", name]

    def counts(self, name: str, section: str) -> dict[str, int]:
        return json.loads((self.folder / name / "results.json").read_text())[section]

    def completed(self, name: str) -> int:
        return self.counts(name, "total")["completed"]

    def flash_operations(self, name: str) -> int:
        flash = self.counts(name, "flash")
        return flash["page_reads"] + flash["page_programs"]

    def alone(self, name: str, scenario: dict[str, object]) -> None:
        cost, = best_of(self.options.repeats, [self.ssdvp(name, scenario)], self.folder)
        print(f"{name}, {self.completed(name):,} requests: {cost}", flush=True)

    def beside_mqsim(self, name: str, scenario: dict[str, object], flows: list[Element]) -> None:
        theirs = mqsim_inputs.command(self.options.mqsim, self.folder, name, flows)
        ours, mqsim = best_of(self.options.repeats, [self.ssdvp(name, scenario), theirs],
                              self.folder)
        print(f"{name}, {self.completed(name):,} requests: {ours}\n"
              f"  MQSim, {mqsim_inputs.served(self.folder, name):,} requests: {mqsim}\n"
              f"  {mqsim.seconds / ours.seconds:.1f} times as fast, "
              f"in 1/{mqsim.mebibytes / ours.mebibytes:.0f} of the memory", flush=True)

    def real_mix(self) -> None:
        traces = [self.options.traces / "test" / f"{name}.csv.gz" for name in MIX]
        if not all(trace.exists() for trace in traces):
            print(f"mix: skipped, no traces in {self.options.traces}; set SSDVP_TRACES")
            return
        if self.options.mqsim:
            flows = [mqsim_inputs.trace_flow(trace, self.folder) for trace in traces]
            self.beside_mqsim("mix", mix(traces), flows)
        else:
            self.alone("mix", mix(traces))
        self.alone("mix-64TiB", mix(traces, flash={"channels": 32, "chips": 16, "blocks": 16384}))

    def floods(self) -> None:
        if self.options.mqsim:
            flows = [mqsim_inputs.flood_flow(seed, FLOOD_REQUESTS // 2) for seed in (1, 2)]
            self.beside_mqsim("flood", flood(2, FLOOD_REQUESTS), flows)
        else:
            self.alone("flood", flood(2, FLOOD_REQUESTS))
        self.alone("flood-64-tenants", flood(64, FLOOD_REQUESTS))
        self.tenfold("flood", {})
        # The longer run fills the default drive's erased blocks, so it also collects garbage.
        self.tenfold("flood-1TiB", {"device": {"flash": {"blocks": 4096}}})

    def present_day(self) -> None:
        def steady(duration: str, **device: object) -> dict[str, object]:
            return {"platform": "pcie5-tlc", "duration": duration,
                    "device": {"ftl": {"precondition": "steady"}, **device},
                    "tenants": [{"synthetic": {"rw": "randwrite", "iodepth": 256}}]}

        self.alone("start-up-122TB", steady("1us", capacity="122TB"))
        self.alone("steady-writes", steady("3s"))
        self.alone("trim-whole-drive", {"platform": "pcie5-tlc", "tenants": [
            {"synthetic": {"rw": "trim", "bs": "1GiB"}}]})

    def victims(self) -> None:
        """The same writes on one die, whose blocks grow a hundredfold."""
        job = {"rw": "randwrite", "bs": "8KiB", "iodepth": 32, "number_ios": 300_000}
        counts = (2000, 20_000, 200_000)
        costs = best_of(self.options.repeats, [self.ssdvp(f"victims-{blocks}", {
            "device": {"cache": {"size": 0},
                       "flash": {"channels": 1, "chips": 1, "dies": 1, "blocks": blocks,
                                 "pages": 16},
                       "ftl": {"mapping": "ideal", "precondition": "aged", "spare": "20%"}},
            "tenants": [{"synthetic": job}]}) for blocks in counts], self.folder)
        for blocks, cost in zip(counts, costs):
            print(f"collection among {blocks:,} blocks: {cost}, "
                  f"{cost.seconds / costs[0].seconds:.1f} times as long", flush=True)

    def tenfold(self, name: str, drive: dict[str, object]) -> None:
        """Ten short runs surround the long one.

        The quickest would catch a quiet spell that it cannot.
        """
        short, long = (self.ssdvp(f"{name}-x{n}", drive | flood(2, n * FLOOD_REQUESTS))
                       for n in (1, 10))
        costs = [run_once(command, self.folder) for command in [short] * 5 + [long] + [short] * 5]
        tenfold = costs.pop(5)
        ratio = tenfold.seconds / statistics.mean(cost.seconds for cost in costs)
        work = self.flash_operations(f"{name}-x10") / self.flash_operations(f"{name}-x1")
        print(f"{name} with ten times the requests: {tenfold}, {ratio:.1f} times as long, "
              f"for {work:.1f} times the flash operations", flush=True)

    def instructions(self, program: Path) -> int:
        counter = ["valgrind", "--tool=cachegrind", "--cache-sim=no",
                   "--cachegrind-out-file=counts"]
        run_once(counter + self.ssdvp("probes", flood(2, 200_000), program), self.folder)
        return int((self.folder / "counts").read_text().rpartition("summary:")[2])

    def probes(self) -> None:
        """A clock cannot resolve 2%, so this counts instructions."""
        ratio = (self.instructions(self.options.ssdvp)
                 / self.instructions(self.options.without_probes))
        print(f"probes, with no waveform: {100 * (ratio - 1):.2f}% more instructions")


PARTS = {"mix": Bench.real_mix, "flood": Bench.floods, "present-day": Bench.present_day,
         "victims": Bench.victims}


def main() -> None:
    def path(text: str) -> Path:
        return Path(os.environ.get("SSDVP_CALLER_DIR", ".")).joinpath(text).resolve()

    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("mqsim_path", nargs="?", type=path, metavar="MQSIM")
    parser.add_argument("--mqsim", type=path, help="the same as MQSIM")
    parser.add_argument("--repeats", type=int, default=3,
                        help="runs of a case; the quickest counts")
    parser.add_argument("--only", action="append", choices=PARTS,
                        help="one part, and no bench-* command; may be repeated")
    parser.add_argument("--without-probes", type=path, help=argparse.SUPPRESS)
    options = parser.parse_args()
    options.mqsim = options.mqsim or options.mqsim_path
    if options.mqsim and not (options.mqsim.is_file() and os.access(options.mqsim, os.X_OK)):
        parser.error(f"{options.mqsim} is not a program")
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    options.ssdvp = Path("build/ssdvp").resolve()
    options.traces = Path(os.environ.get("SSDVP_TRACES", "../shared/traces")).resolve()

    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options, Path(folder))
        if options.without_probes:
            bench.probes()
            return
        bench.alone("start-up", flood(1, 1))
        for name in options.only or PARTS:
            PARTS[name](bench)


if __name__ == "__main__":
    main()
