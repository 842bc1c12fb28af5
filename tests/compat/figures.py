"""Compares today's figures with a release's, allowing for the errors corrected since."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from typing import Any

# Another maths library may round differently.
ROUNDING = 1e-9


@dataclass
class Difference:
    key: str
    text: str
    relative: float = math.inf
    absolute: float = math.inf
    gone: bool = False


def is_number(value: Any) -> bool:
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def is_free(key: str, value: Any) -> bool:
    """Clock times, paths and sentences may change, as long as they are there."""
    if key.endswith(("wall_s", "cpu_s", "warnings", "folder")):
        return True
    return isinstance(value, str) and (" " in value or "/" in value)


def moved(key: str, text: str, by: float, of: float) -> Iterator[Difference]:
    relative = by / of if of else math.inf
    if by and relative > ROUNDING:
        yield Difference(key, text + (f" ({100 * relative:.3g}%)" if of else ""), relative, by)


def differences(key: str, old: Any, new: Any) -> Iterator[Difference]:
    if is_free(key, old):
        return
    if isinstance(old, dict) and isinstance(new, dict):
        for name in old:
            inner = f"{key}{name}" if key.endswith(":") else f"{key}.{name}"
            if name not in new:
                yield Difference(inner, "is gone", gone=True)
            elif not inner.endswith(":scenario"):  # an echo of the input, with its defaults
                yield from differences(inner, old[name], new[name])
    elif isinstance(old, list) and isinstance(new, list):
        if all(is_number(each) or each is None for each in old + new):
            # A series counts as one figure, or a shifted timeline would be thousands.
            pairs = [(a or 0, b or 0) for a, b in zip_longest(old, new)]
            by, of = sum(abs(a - b) for a, b in pairs), sum(abs(a) for a, _ in pairs)
            yield from moved(key, f"its values move by {by:.6g} in all, of {of:.6g}", by, of)
            return
        yield from differences(f"{key}.length", len(old), len(new))
        for index, (was, now) in enumerate(zip(old, new)):
            yield from differences(f"{key}[{index}]", was, now)
    elif is_number(old) and is_number(new):
        yield from moved(key, f"{old:.8g} -> {new:.8g}", abs(new - old), abs(old))
    elif old != new:
        # What is left in the place of a table or a list has lost its keys. Null means no samples.
        yield Difference(key, f"{old!r:.60} -> {new!r:.60}",
                         gone=isinstance(old, (dict, list)) and new is not None)


def matches(patterns: str, name: str) -> bool:
    """The last of the patterns that fits decides, and one that starts with `!` says no."""
    fitting = [each for each in patterns.split(",")
               if re.fullmatch(re.escape(each.removeprefix("!")).replace(r"\*", ".*"), name)]
    return bool(fitting) and not fitting[-1].startswith("!")


@dataclass
class Correction:
    line: int
    commands: str
    keys: str
    tolerances: str

    def excuses(self, command: str, difference: Difference) -> bool:
        if difference.gone or not (matches(self.commands, command)
                                   and matches(self.keys, difference.key)):
            return False
        return self.tolerances == "any" or any(
            difference.relative <= float(each[:-1]) / 100 if each.endswith("%")
            else difference.absolute <= float(each) for each in self.tolerances.split(","))


def read_corrections(file: Path) -> list[Correction]:
    """A paragraph is a reason and, indented below it, the figures that it moves."""
    amount = r"\d+(?:\.\d+)?%?"
    corrections, has_reason = [], False
    for number, line in enumerate(file.read_text().splitlines(), 1):
        if line.startswith("#"):
            continue
        if not (line[:1].isspace() and line.strip()):
            has_reason = bool(line.strip())
            continue
        found = re.fullmatch(rf"\s+(\S+)\s+(\S+)\s+(any|{amount}(?:,{amount})?)\s*", line)
        if not found:
            raise SystemExit(f"{file}:{number}: expected commands, keys and a tolerance, such as "
                             "5%, 0.2, 5%,0.2 or any")
        if not has_reason:
            raise SystemExit(f"{file}:{number}: its paragraph must start with a reason")
        corrections.append(Correction(number, found[1], found[2], found[3]))
    return corrections


def condensed(found: list[Difference]) -> list[str]:
    """The largest first, and one line for keys that differ only in their indices."""
    groups: dict[str, list[Difference]] = {}
    for each in sorted(found, key=lambda each: (not each.gone, -each.relative)):
        groups.setdefault(re.sub(r"\[\d+\]", "[]", each.key), []).append(each)
    return [f"{first.key} {first.text}" + (f", and {len(rest)} like it" if rest else "")
            for first, *rest in groups.values()]
