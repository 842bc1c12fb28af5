"""Records an installed release: record.py PREFIX ARCHIVE."""

import shutil
import sys
import tempfile
from pathlib import Path

import library
from commands import all_commands, write_inputs
from declarations import uses_by_header
from names import offered_names
from recording import Recording
from running import Command, Outcome, run


def valid_uses(prefix: Path, scratch: Path) -> dict[str, list[str]]:
    uses = uses_by_header(prefix / "include")
    while broken := library.broken_uses(uses, prefix, scratch):
        if headers := [header for header, index in broken if index < 0]:
            raise SystemExit(f"the release's own headers do not compile: {headers}")
        uses = {header: [use for index, use in enumerate(lines) if (header, index) not in broken]
                for header, lines in uses.items()}
    return uses


def keep(command: Command, work: Path) -> None:
    """All but what is large and not read again, such as reports and the runs behind labels."""
    unread = ["report.html", ".lock", "icache-float.safetensors"]
    unread += ["points", "profiles"] if command.name.startswith("labels.") else []
    shutil.copytree(work / "out" / command.name, work / "stored" / command.name,
                    ignore=shutil.ignore_patterns(*unread))


def run_commands(prefix: Path, scratch: Path, work: Path) -> list[tuple[Command, Outcome]]:
    for folder in ("scenarios", "platforms/presets", "examples"):
        shutil.copytree(prefix / "share/ssdvp" / folder, work / Path(folder).name)
    write_inputs(work / "inputs")
    if failures := library.build_examples(work / "examples", prefix, scratch):
        raise SystemExit("\n".join(failures))
    recorded = []
    for command in all_commands(work):
        outcome = run(command, prefix / "bin/ssdvp", scratch, work)
        if (command.says or command.shows) and not outcome.phrases:
            outcome.problems.append("nothing matches its pattern")
        if outcome.problems:
            raise SystemExit(f"{command.name}: {'; '.join(outcome.problems)}")
        if command.keep:
            keep(command, work)
        recorded.append((command, outcome))
    return recorded


def main(prefix: Path, archive: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder).resolve()
        work = scratch / "work"
        commands = run_commands(prefix, scratch / "examples", work)
        uses = valid_uses(prefix, scratch / "headers")
        Recording(offered_names(prefix / "bin/ssdvp"), uses, commands).save(work, archive)
    print(f"{archive}: {len(commands)} commands, {sum(map(len, uses.values()))} uses of "
          f"{len(uses)} headers")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
