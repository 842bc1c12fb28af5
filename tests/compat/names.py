"""The names that a program offers: verbs, flags, scenario keys and their values, and presets."""

import re
import subprocess
from collections.abc import Iterator
from pathlib import Path


def output(ssdvp: Path, *words: str) -> str:
    return subprocess.run([ssdvp, *words], capture_output=True, text=True).stdout


def entries(listing: str) -> list[str]:
    return re.findall(r"^  (\S+)", listing, re.MULTILINE)


def flags(ssdvp: Path, *words: str) -> Iterator[str]:
    page = output(ssdvp, *words, "--help").split("\nExamples:")[0]
    for flag in re.findall(r"^ +(?:-\w, ?)?(--[a-z][\w-]*)", page, re.MULTILINE):
        yield f"flag {' '.join(words)} {flag}"
    # Each role has flags of its own.
    if len(words) == 1 and (roles := re.search(r"--role NAME [^(]*\(([^;)]*)", page)):
        for role in re.findall(r"[\w-]+", roles[1]):
            yield from flags(ssdvp, *words, "--role", role)


def scenario_keys(ssdvp: Path) -> Iterator[str]:
    listing = output(ssdvp, "list", "keys").replace("\n   ", " ")
    for key, meaning in re.findall(r"^  (\S+)(.*)", listing, re.MULTILINE):
        yield f"key {key}"
        if choices := re.search(r"\[one of ([^;\]]*)", " ".join(meaning.split())):
            yield from (f"value {key}: {each}" for each in choices[1].split(", "))


def offered_names(ssdvp: Path) -> list[str]:
    names = list(scenario_keys(ssdvp))
    for verb in entries(output(ssdvp, "--help")):
        names += [f"verb {verb}", *flags(ssdvp, verb)]
    for topic in ("presets", "scenarios"):
        names += [f"{topic[:-1]} {name}" for name in entries(output(ssdvp, "list", topic))]
    return names
