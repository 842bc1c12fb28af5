"""Builds what was written against a release's libraries, with an installed ssdvp."""

import os
import re
import shutil
import subprocess
from pathlib import Path

JOBS = int(os.environ.get("SSDVP_JOBS", len(os.sched_getaffinity(0))))

# Clang reads a precompiled header lazily, which makes a source a header affordable.
PROJECT = """cmake_minimum_required(VERSION 3.25)
project(uses LANGUAGES CXX)
find_package(ssdvp 1.0 REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(uses ${sources})
target_compile_options(uses PRIVATE -w -ferror-limit=0)
target_precompile_headers(uses PRIVATE prelude.h)
target_link_libraries(uses PRIVATE ssdvp::tools)
"""

PRELUDE = """#include <bits/stdc++.h>
#include <fmt/core.h>
#include <tlm_utils/simple_target_socket.h>
#include <boost/intrusive/list.hpp>
#include <boost/json/value.hpp>
#include <boost/unordered/unordered_flat_map.hpp>
template <class T> T make() { std::abort(); }
template <class T> using Readable = const T&;
"""

# Where a use stops compiling or linking: its header, and its index among that header's uses.
Place = tuple[str, int]


def install(build: Path, prefix: Path) -> None:
    shutil.rmtree(prefix, ignore_errors=True)
    # Naming the component spares the manifest of a real installation.
    subprocess.run(["cmake", "--install", build, "--prefix", prefix, "--component", "Unspecified"],
                   check=True, stdout=subprocess.DEVNULL)


def build_project(source: Path, build: Path, prefix: Path, *options: str) -> str:
    """Gives the log if it fails, and otherwise nothing."""
    for command in (["cmake", "-S", str(source), "-B", str(build), "-G", "Ninja",
                     f"-DCMAKE_PREFIX_PATH={prefix}", *options],
                    ["ninja", "-C", str(build), "-k", "0", "-j", str(JOBS)]):
        done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                              env=os.environ | {"LC_ALL": "C"})
        if done.returncode != 0:
            return done.stdout
    return ""


def write_project(uses: dict[str, list[str]], folder: Path) -> None:
    """A source a header, so that each must bring its own names. Use i is on line i + 2."""
    files = {"CMakeLists.txt": PROJECT, "prelude.h": PRELUDE,
             "main.cpp": 'extern "C" int sc_main(int, char**) { return 0; }\n'}
    for number, (header, lines) in enumerate(uses.items()):
        named = [line.replace("@", f"use_{i}") for i, line in enumerate(lines)]
        files[f"header_{number}.cpp"] = "\n".join(
            [f'#include "{header}"', f"namespace header_{number} {{ " + "\n".join(named), "}\n"])
    folder.mkdir(parents=True, exist_ok=True)
    for file in folder.iterdir():
        if file.name not in files:
            file.unlink()
    for name, text in files.items():  # Unchanged files stay, and are not compiled again.
        if not (folder / name).exists() or (folder / name).read_text() != text:
            (folder / name).write_text(text)


def broken_uses(uses: dict[str, list[str]], prefix: Path, work: Path) -> dict[Place, str]:
    """The first error of each use. The index is -1 where the header itself does not compile."""
    write_project(uses, work / "source")
    log = build_project(work / "source", work / "build", prefix, "-DCMAKE_CXX_COMPILER=clang++-22")
    headers = list(uses)
    broken: dict[Place, str] = {}
    error, included_by, function = "", None, None
    for line in log.splitlines():
        if found := re.search(r"^In file included from .*header_(\d+)\.cpp:1:", line):
            included_by = (headers[int(found[1])], -1)
        elif found := re.search(r"in function `header_(\d+)::use_(\d+)", line):
            function = (headers[int(found[1])], int(found[2]))
        elif (found := re.search(r"undefined reference to .*", line)) and function:
            broken.setdefault(function, found[0])
        elif found := re.match(r"(.*?):(\d+):\d+: (?:fatal )?(error|note): (.*)", line):
            error = found[4] if found[3] == "error" else error
            if source := re.search(r"header_(\d+)\.cpp$", found[1]):
                broken.setdefault((headers[int(source[1])], int(found[2]) - 2), error)
            elif included_by and found[3] == "error" and f"{prefix}/" in found[1]:
                broken.setdefault(included_by, line.replace(f"{prefix}/include/", ""))
    if log and not broken:
        raise SystemExit(f"{log[-4000:]}\ncompat: nothing builds against {prefix}")
    return broken


def check_headers(uses: dict[str, list[str]], prefix: Path, work: Path) -> list[str]:
    broken = broken_uses(uses, prefix, work)
    return [f"{header}: {error}" + (f"\n    in {uses[header][index]}" if index >= 0 else "")
            for (header, index), error in sorted(broken.items())
            if index < 0 or (header, -1) not in broken]


def build_examples(examples: Path, prefix: Path, work: Path) -> list[str]:
    """Each example's program is left in work/EXAMPLE."""
    logs = {project.parent.name: build_project(project.parent, work / project.parent.name, prefix)
            for project in sorted(examples.glob("*/CMakeLists.txt"))}
    return [f"examples/{name} does not build:\n{log[-3000:]}" for name, log in logs.items() if log]
