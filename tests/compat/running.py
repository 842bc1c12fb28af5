"""Runs one command, and gathers what a user's script could rely on from it."""

import csv
import html
import json
import os
import re
import shutil
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any


@dataclass
class Command:
    name: str
    words: str  # OUT stands for its own output folder
    program: str = ""  # an example's, in place of ssdvp
    status: int = 0
    into: str = ""  # a stored folder, a copy of which it is given as OUT
    keep: bool = False  # whether the recording keeps what it writes
    uncorrected: bool = False  # it simulates no drive, so no correction can excuse a difference
    says: str = ""  # what this pattern matches in its output and .md files must stay the same
    shows: str = ""  # the same for the text of its report, as a browser draws it


@dataclass
class Outcome:
    problems: list[str] = field(default_factory=list)
    files: list[str] = field(default_factory=list)
    figures: dict[str, Any] = field(default_factory=dict)  # by file
    phrases: list[str] = field(default_factory=list)


def read_csv(file: Path) -> list[dict[str, Any]]:
    def value(cell: str) -> Any:
        return float(cell) if re.fullmatch(r"-?[\d.]+(e[-+]?\d+)?", cell) else cell

    with file.open(newline="") as stream:
        return [{name: value(cell) for name, cell in row.items()} for row in csv.DictReader(stream)]


def drawn_text(report: Path) -> str:
    """Nothing if the page's scripts fail."""
    page = subprocess.run(
        [os.environ.get("CHROMIUM", "chromium"), "--headless", "--disable-gpu", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={report.parent}.profile",
         *(["--no-sandbox"] if os.geteuid() == 0 else []), "--dump-dom", report.as_uri()],
        capture_output=True, text=True).stdout
    if '<body data-state="ready"' not in page:
        return ""
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page[page.rindex("<main"):])).split())


def stored_runs(folder: Path) -> dict[Path, bytes]:
    return {file: file.read_bytes() for file in folder.glob("*/**/*.json")}


def run(command: Command, ssdvp: Path, examples: Path, work: Path) -> Outcome:
    out = work / "out" / command.name
    if command.into:
        shutil.copytree(work / command.into, out)
    earlier = stored_runs(out)
    words = [f"out/{command.name}" if word == "OUT" else word for word in command.words.split()]
    done = subprocess.run([examples / command.program if command.program else ssdvp, *words],
                          cwd=work, capture_output=True, text=True)
    if done.returncode != command.status:
        return Outcome([f"exit status {done.returncode} from `{' '.join(words)[:300]}`: "
                        + done.stderr.strip()[-1000:]])

    outcome = Outcome(files=sorted(file.name for file in out.glob("[!.]*")))
    now = stored_runs(out)
    outcome.problems += [f"{file.relative_to(out)}, which the release stored, is lost or changed"
                         for file in earlier if now.get(file) != earlier[file]]
    outcome.figures |= {file.name: json.loads(file.read_text()) for file in out.glob("*.json")}
    outcome.figures |= {file.name: read_csv(file) for file in out.glob("*.csv")}
    if done.stdout.startswith("{"):
        outcome.figures["stdout"] = json.loads(done.stdout)
    if command.says:
        pages = [file.read_text() for file in sorted(out.glob("*.md"))]
        outcome.phrases += re.findall(command.says, "\n".join([done.stdout, done.stderr, *pages]))
    if command.shows:
        text = drawn_text(out / "report.html")
        if not text:
            outcome.problems.append(f"{out}/report.html fails to draw itself")
        outcome.problems += [f"its report shows '{each}'"
                             for each in re.findall(r".{0,40}\b(?:NaN|undefined)\b.{0,40}", text)]
        outcome.phrases += re.findall(command.shows, text)
    return outcome
