"""Checks that what was written against each release, and what it stored, still works."""

import argparse
import json
import os
import shutil
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

import library
from figures import Correction, Difference, condensed, differences, matches, read_corrections
from names import offered_names
from recording import Recording
from running import Command, Outcome, run

RELEASES = Path(__file__).resolve().parent / "releases"
LINES_SHOWN = 5


@dataclass
class Judge:
    corrections: list[Correction]
    excused: Counter[int] = field(default_factory=Counter)  # figures, by the correction's line
    moves: list[Difference] = field(default_factory=list)  # all that nothing excuses

    def findings(self, command: Command, old: Outcome, new: Outcome) -> list[str]:
        if new.problems:
            return new.problems
        found = [f"it no longer writes {name}" for name in old.files if name not in new.files]
        found += [f"'{phrase}' is gone from its output, which has {new.phrases}"
                  for phrase in old.phrases if phrase not in new.phrases]
        unexcused = []
        for file in sorted(old.figures.keys() & new.figures.keys()):
            for each in differences(f"{file}:", old.figures[file], new.figures[file]):
                lines = [correction.line for correction in self.corrections
                         if not command.uncorrected and correction.excuses(command.name, each)]
                self.excused.update(lines[:1])
                unexcused += [] if lines else [each]
        self.moves += [replace(each, text=f"{each.text} in {command.name}") for each in unexcused]
        return found + condensed(unexcused)

    def unexcused_uses(self, broken: list[str]) -> list[str]:
        """A use's key is its finding, with no blanks."""
        lines = {use: [each.line for each in self.corrections if each.commands == "headers"
                       and matches(each.keys, "".join(use.split()))] for use in broken}
        self.excused.update(found[0] for found in lines.values() if found)
        return [use for use in broken if not lines[use]]


Checks = Iterator[tuple[str, list[str]]]  # each one's name and findings


def check(recording: Recording, judge: Judge, subject: Path, only: str, work: Path) -> Checks:
    """`subject` is a build folder, or a program alone."""
    files, examples, prefix = work / "files", work / "examples", work / "prefix"
    chosen = [(command, old) for command, old in recording.commands
              if matches(only, command.name) and (subject.is_dir() or not command.program)]
    ssdvp = subject
    if subject.is_dir():
        library.install(subject, prefix)
        ssdvp = prefix / "bin/ssdvp"
        if matches(only, "headers"):
            broken = library.check_headers(recording.uses, prefix, work / "headers")
            yield "headers", judge.unexcused_uses(broken)
        if matches(only, "examples") or any(command.program for command, _ in chosen):
            failures = library.build_examples(files / "examples", prefix, examples)
            yield "examples", failures
            chosen = [each for each in chosen if not (failures and each[0].program)]
    if matches(only, "names"):
        offered = set(offered_names(ssdvp))
        yield "names", [f"{name} is gone" for name in recording.names if name not in offered]
    (work / "outcomes").mkdir(exist_ok=True)
    with ThreadPoolExecutor(library.JOBS) as pool:
        outcomes = pool.map(lambda each: run(each[0], ssdvp, examples, files), chosen)
        for (command, old), new in zip(chosen, outcomes):
            (work / f"outcomes/{command.name}.json").write_text(json.dumps(asdict(new)))
            yield command.name, judge.findings(command, old, new)


def rejudge(recording: Recording, judge: Judge, only: str, work: Path) -> Checks:
    for command, old in recording.commands:
        file = work / f"outcomes/{command.name}.json"
        if matches(only, command.name) and file.exists():
            yield command.name, judge.findings(command, old,
                                               Outcome(**json.loads(file.read_text())))


def check_release(release: str, subject: Path, options: argparse.Namespace, work: Path) -> bool:
    corrections = RELEASES / f"{release}-corrections.txt"
    judge = Judge(read_corrections(corrections))
    if not options.no_run:
        shutil.rmtree(work / "files", ignore_errors=True)
    recording = Recording.unpack(RELEASES / f"{release}.tar.xz", work / "files")
    results = {}
    for name, findings in (rejudge(recording, judge, options.only, work) if options.no_run
                           else check(recording, judge, subject, options.only, work)):
        results[name] = findings
        for line in findings[:LINES_SHOWN]:
            print(f"{name}: {line}", flush=True)
        if len(findings) > LINES_SHOWN:
            print(f"{name}: and {len(findings) - LINES_SHOWN} more")
    if not results:
        raise SystemExit(f"compat: --only {options.only} matches no check"
                         + (" that has been run" if options.no_run else ""))
    for each in judge.corrections:
        print(f"{corrections.name}:{each.line} excuses {judge.excused[each.line]} figures")
    (work / "findings.txt").write_text(
        "".join(f"{name}: {line}\n" for name in results for line in results[name]))
    (work / "by-key.txt").write_text("".join(f"{line}\n" for line in condensed(judge.moves)))
    failed = sum(map(bool, results.values()))
    print(f"compat: {len(results) - failed} of {len(results)} checks against {release} pass"
          + (f"; see findings.txt and by-key.txt in {work}" if failed else ""))
    return not failed


def main() -> int:
    parser = argparse.ArgumentParser("./dev compat", description=__doc__)
    parser.add_argument("subject", metavar="PATH", nargs="?", type=Path,
                        help="a build folder; or a program, which leaves out headers and C++ "
                        "examples (by default, build/)")
    parser.add_argument("--only", metavar="PATTERN,...", default="*",
                        help="such as headers, names, first-run or 'open.*'")
    parser.add_argument("--no-run", action="store_true",
                        help="judge each command's latest output again, as after an edit of the "
                        "corrections")
    options = parser.parse_args()
    caller = Path(os.environ.get("SSDVP_CALLER_DIR", "."))
    subject = (caller / options.subject if options.subject else Path("build")).resolve()
    if not (subject.is_file() or (subject / "cmake_install.cmake").exists()):
        parser.error(f"{subject} is neither a program nor a build folder")
    os.environ.pop("SSDVP_DATA", None)

    releases = sorted(each.name.removesuffix(".tar.xz") for each in RELEASES.glob("*.tar.xz"))
    passed = [check_release(each, subject, options, Path("build/compat", each).resolve())
              for each in releases]
    return 0 if passed and all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
