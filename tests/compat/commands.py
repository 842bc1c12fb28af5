"""The commands that are recorded from a release. A recording keeps its own copy of them."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from running import Command

LOOPS = "inputs/loops.yaml"
ON_TRACES = "--traces inputs/traces"
ON_SLOW_DRIVE = "inputs/mixed.yaml --set platform=small --set device.flash.program=20ms"
RC_RNN = "inputs/mixed.yaml --set device.cache.replacement=rc-rnn --set duration=5ms"
# A run that is made again on this drive cannot give the stored figures.
ANOTHER_DRIVE = "--set device.flash.read=1ms --set device.flash.program=9ms"


def write_inputs(folder: Path) -> None:
    shutil.copytree(Path(__file__).parent / "inputs", folder)
    # Each trace goes round a loop of pages for 200 s, in the MSR format.
    for name, pages, operation in (("train/c", 12, "Write"), ("test/a", 25, "Read"),
                                   ("test/b", 35, "Write")):
        file = folder / "traces" / f"{name}.csv"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text("".join(f"{i * 1_000_000},t,0,{operation},{i % pages * 8192},8192,0\n"
                                for i in range(2000)))
    (folder / "traces/mixes.tsv").write_text("mix\tworkloads\nm\ta b\n")


def shipped(work: Path) -> Iterator[Command]:
    """The release's own scenarios, platforms, studies and examples."""
    for file in sorted(work.glob("scenarios/*.yaml")):
        yield Command(file.stem, f"run scenarios/{file.name} --out OUT")
        if "\nsweep:" in file.read_text():
            yield Command(f"{file.stem}.sweep", f"sweep scenarios/{file.name} --out OUT")
    for file in sorted(work.glob("presets/*.yaml")):
        for kind, platform in (("preset", file.stem), ("platform-file", f"presets/{file.name}")):
            yield Command(f"{kind}.{file.stem}",
                          f"run inputs/mixed.yaml --set platform={platform} --out OUT")
    # They take hours. A row that no study has is refused only once all have been read.
    studies = " ".join(f"--study scenarios/studies/{file.name}"
                       for file in sorted(work.glob("scenarios/studies/*.yaml")))
    yield Command("studies", f"study {studies} --row absent --out OUT", status=2,
                  says="--row absent")
    yield Command("example.fio", "run examples/fio/database.yaml --out OUT")
    yield Command("example.traces", "run examples/traces/every-format.yaml "
                  "--set output.requests=true --out OUT", keep=True)
    yield Command("example.mqsim", "import-mqsim examples/mqsim/ssdconfig.xml "
                  "examples/mqsim/workload.xml --out OUT", keep=True)
    yield Command("example.replacement-policy", "run examples/replacement-policy/scan.yaml "
                  "--out OUT", program="replacement-policy/ssdvp-mru")
    yield Command("example.own-top-level", "", program="own-top-level/own-top-level",
                  says=r"\w+: TLM_\w+")


# Each of these leaves what it writes in stored/NAME, for the readers below.
WRITERS = [
    Command("results", f"run {LOOPS} --set firmware.cache_allocator=icache --out OUT", keep=True),
    Command("results.gc", "run scenarios/read-tail.yaml --out OUT", keep=True),
    Command("results.channels", "run scenarios/ssdkeeper.yaml --out OUT", keep=True),
    Command("sweep", f"sweep {LOOPS} --vary device.cache.size=400KiB,800KiB --seeds 2 --alone "
            "--out OUT", keep=True),
    Command("study", f"study --study inputs/mixes.yaml {ON_TRACES} --out OUT", keep=True),
    Command("plan", "place scenarios/fleet.yaml --slo 10% --verify --out OUT", keep=True),
    Command("coverify", "coverify --cases 3 --out OUT", keep=True, uncorrected=True),
    Command("labels.icache", f"label {LOOPS} --out OUT", keep=True),
    Command("labels.forecast", f"label {LOOPS} --set firmware.sampling_period=50ms --out OUT",
            keep=True),
    Command("labels.rc-rnn", "label --role rc-rnn --traces inputs/traces/test --size 128KiB "
            "--out OUT", keep=True),
    Command("labels.ssdkeeper", "label --role ssdkeeper --tenants 2 --mixes 12 --requests 400 "
            "--out OUT", keep=True),
    Command("labels.gray-box", "label --role gray-box inputs/slow-drive.yaml --workloads 16 "
            "--points 30 --out OUT", keep=True),
]

# Weights differ between processors, so a card's account of its data shows that labels were read.
TRAINED_ON = r"[\d,]+ (?:windows|sequences)|Trained on: .*"
TRAINING = [
    *(Command(f"model.{role}", f"train --role {role} stored/labels.{labels} --hold-out reader "
              "--updates 2 --out OUT", keep=True, says=TRAINED_ON)
      for role, labels in (("icache", "icache"), ("mlcache", "icache"), ("forecast", "forecast"))),
    Command("model.rc-rnn", "train --role rc-rnn stored/labels.rc-rnn --network 1x4 --general "
            "--updates 2 --out OUT", keep=True, says=TRAINED_ON),
    Command("model.ssdkeeper", "train --role ssdkeeper stored/labels.ssdkeeper --updates 2 "
            "--out OUT", keep=True, says=r"\d+ mixes"),
    Command("model.gray-box", "train --role gray-box stored/labels.gray-box --out OUT", keep=True,
            says=r"\d+ points"),
]

READERS = [
    *(Command(f"open.{name}.report", "report OUT", into=f"stored/{name}", uncorrected=True,
              shows=r"[\d.,]+ [µm]s Mean latency")
      for name in ("results", "results.gc", "results.channels")),
    Command("open.sweep.report", "report OUT", into="stored/sweep", uncorrected=True,
            shows=r"runs from [\d.,]+ [µm]s"),
    Command("open.results", "run stored/results/results.json --out OUT"),
    Command("open.results.traces", "run stored/example.traces/results.json --out OUT"),
    Command("open.imported", "run stored/example.mqsim/workload_scenario_1.yaml --out OUT"),
    Command("open.sweep", f"sweep {LOOPS} --vary device.cache.size=800KiB --out OUT",
            into="stored/sweep"),
    Command("open.study", f"study --study inputs/mixes.yaml {ON_TRACES} {ANOTHER_DRIVE} "
            "--reuse stored/study/mixes.json --out OUT", uncorrected=True),
    Command("open.plan", "run stored/plan/drive-1.yaml --out OUT"),
    Command("open.plan.profiles", "place scenarios/fleet.yaml --slo 10% --out OUT",
            into="stored/plan"),
    *(Command(f"open.labels.{name}", f"run {LOOPS} --set firmware.cache_allocator={name} "
              f"--set firmware.{name}.labels=stored/labels.icache --out OUT")
      for name in ("opt", "icache-oracle")),
    *(Command(f"open.model.{name}", f"run {LOOPS} --set firmware.cache_allocator={name} "
              f"--set firmware.{name}.model=stored/model.{name}/{name}.safetensors --out OUT")
      for name in ("icache", "mlcache", "forecast")),
    Command("open.model.float", "coverify --cases 2 --out OUT "
            "--model stored/model.mlcache/mlcache-float.safetensors", uncorrected=True),
    Command("open.model.rc-rnn", f"run {RC_RNN} --set firmware.rc-rnn.swap=false --out OUT "
            "--set firmware.rc-rnn.general=stored/model.rc-rnn/rc-rnn-general.safetensors"),
    Command("open.model.ssdkeeper", f"run {LOOPS} --set platform=ssdkeeper --set device=null "
            "--set firmware.channel_allocator=ssdkeeper --out OUT "
            "--set firmware.ssdkeeper.model=stored/model.ssdkeeper/ssdkeeper-2.safetensors"),
    Command("open.model.gray-box",
            f"place {ON_SLOW_DRIVE} --slo 50% --out OUT "
            "--model stored/model.gray-box/gray-box.safetensors"),
]

OTHERS = [
    Command("trace", "trace stats examples/traces/msr.csv --json", uncorrected=True),
    Command("replay", "replay inputs/traces/test/a.csv --policy all --size 128KiB --out OUT"),
    Command("study.curves", f"study --study scenarios/studies/curves.yaml {ON_TRACES} "
            "--set device.cache.size=800KiB --set firmware.sampling_period=10s --out OUT"),
    Command("study.write-share", "study --study inputs/write-share.yaml --out OUT"),
    Command("study.strategy-map", "study --study scenarios/studies/strategy-map.yaml --out OUT"),
]


def all_commands(work: Path) -> list[Command]:
    """In an order in which each finds what it reads."""
    return [*shipped(work), *WRITERS, *TRAINING, *READERS, *OTHERS]
