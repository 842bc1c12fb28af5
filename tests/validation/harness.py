"""Runs scenarios, and prints comparisons as Markdown tables."""

import json
import subprocess
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]

# Requests go straight to flash, and no translation page is read.
BARE: Json = {"device": {"cache": {"size": 0}, "ftl": {"mapping": "ideal"}}}


@dataclass
class Lab:
    ssdvp: Path
    folder: Path
    traces: Path
    mqsim: Path | None
    drives: Path

    def run(self, scenario: Json, overrides: Mapping[str, object] | None = None) -> Json:
        """The content of results.json."""
        (self.folder / "scenario.yaml").write_text(json.dumps(scenario))
        command = [str(self.ssdvp), "run", "scenario.yaml", "--out", "."]
        for key, value in (overrides or {}).items():
            command += ["--set", f"{key}={json.dumps(value)}"]
        self.execute(command)
        return json.loads((self.folder / "results.json").read_text())

    def execute(self, command: list[str]) -> None:
        done = subprocess.run(command, cwd=self.folder, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, check=False)
        if done.returncode != 0:
            sys.exit(f"{' '.join(command)} failed with status {done.returncode}:\n{done.stderr}")


def job(rw: str, bs: str, iodepth: int, requests: int) -> Json:
    """One tenant. Its random addresses are independent, as the closed forms assume."""
    return {"tenants": [{"synthetic": {"rw": rw, "bs": bs, "iodepth": iodepth,
                                       "number_ios": requests, "norandommap": True}}]}


@dataclass(frozen=True)
class Comparison:
    case: str
    expected: float
    simulated: float

    @property
    def error(self) -> float:
        return self.simulated / self.expected - 1

    def cells(self) -> list[str]:
        return [self.case, figure(self.expected), figure(self.simulated), f"{self.error:+.1%}"]


def figure(value: float) -> str:
    return f"{value:,.{2 if value < 10 else 1 if value < 1000 else 0}f}"


def print_row(cells: list[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_heading(*names: str) -> None:
    print_row(list(names))
    print("|---|" + "--:|" * (len(names) - 1))


def verdict(what: str, error: float, limit: float) -> bool:
    met = error <= limit
    print(f"{what}: {error:.1%}, {'within' if met else 'BEYOND'} the limit of {limit:.0%}.")
    return met


def all_within(limit: float, source: str, comparisons: Iterable[Comparison]) -> bool:
    print_heading("Case", source, "ssdvp", "Error")
    worst = 0.0
    for comparison in comparisons:
        print_row(comparison.cells())
        worst = max(worst, abs(comparison.error))
    print()
    return verdict("Largest error", worst, limit)
