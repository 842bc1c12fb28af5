"""Each check of ./dev compat fails when what it guards is broken."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import library
from check import RELEASES, Judge
from figures import Correction, read_corrections
from names import offered_names
from recording import Recording
from running import Command, Outcome, run

SSDVP = Path(os.environ.get("SSDVP", "build/ssdvp")).resolve()


class InScratch(unittest.TestCase):
    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name, text):
        file = self.scratch / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)
        return file


class Figures(InScratch):
    def findings(self, old, new, *corrections, uncorrected=False):
        judge = Judge([Correction(1, *each.split()) for each in corrections])
        return judge.findings(Command("run", "", uncorrected=uncorrected),
                              Outcome(figures={"f": old}), Outcome(figures={"f": new}))

    def test_a_change_is_given_with_its_size(self):
        self.assertEqual(self.findings({"t": [{"a": 200}, {"a": 10}], "wall_s": 1},
                                       {"t": [{"a": 202}, {"a": 11}], "wall_s": 2, "new": 1}),
                         ["f:t[1].a 10 -> 11 (10%), and 1 like it"])

    def test_a_series_is_one_figure(self):
        self.assertEqual(self.findings({"s": [1, 2, 7]}, {"s": [2, 1, 7, 3]}),
                         ["f:s its values move by 5 in all, of 10 (50%)"])

    def test_a_correction_excuses_only_its_commands_and_keys_up_to_its_tolerance(self):
        for correction, excused in (("run f:a 11%", True), ("x,r* *a 2.5", True), ("* * any", True),
                                    ("* * 9%,2.5", True), ("* * 11%,1.5", True),
                                    ("run f:a 9%", False), ("run f:a 1.5", False),
                                    ("* * 9%,1.5", False), ("*,!run * any", False),
                                    ("other f:a any", False), ("run f:b any", False)):
            with self.subTest(correction):
                self.assertEqual(not self.findings({"a": 20}, {"a": 22}, correction), excused)

    def test_nothing_excuses_a_lost_key_or_a_stored_figure(self):
        self.assertEqual(self.findings({"a": "a sentence"}, {}, "* * any"), ["f:a is gone"])
        self.assertTrue(self.findings({"a": {"b": 1}}, {"a": 1}, "* * any"))
        self.assertTrue(self.findings({"a": 1}, {"a": 2}, "* * any", uncorrected=True))

    def test_a_reason_covers_the_rows_of_its_paragraph(self):
        file = self.write("c.txt", "A reason\nof two lines.\n  a b 5%,1\n# note\n  c d any\n")
        self.assertEqual(read_corrections(file),
                         [Correction(3, "a", "b", "5%,1"), Correction(5, "c", "d", "any")])

    def test_a_correction_needs_a_reason_and_a_tolerance(self):
        for text, error in (("Why.\n  a b 5%\n\n  a b 5%\n", "c.txt:4: .* a reason"),
                            ("Why.\n  a b\n", "c.txt:2: expected")):
            with self.subTest(text), self.assertRaisesRegex(SystemExit, error):
                read_corrections(self.write("c.txt", text))


class BrokenProgram(InScratch):
    """Today's program, inside a script that breaks one thing."""

    def broken(self, script):
        file = self.write("broken",
                          f"#!/usr/bin/env bash\nssdvp() {{ '{SSDVP}' \"$@\"; }}\n{script}")
        file.chmod(0o755)
        return file

    def findings(self, name, script):
        work = self.scratch / "work"
        recording = Recording.unpack(RELEASES / "c6ba3d8.tar.xz", work)
        command, old = next(each for each in recording.commands if each[0].name == name)
        return "\n".join(Judge([]).findings(command, old, run(command, self.broken(script), work,
                                                              work)))

    def test_a_lost_verb_flag_key_or_value_is_missed(self):
        program = self.broken(
            "ssdvp \"$@\" | sed '/^  \\(replay\\|--mixes\\|seed\\) /d; s/, lfu//'")
        self.assertLessEqual({"verb replay", "flag label --role ssdkeeper --mixes", "key seed",
                              "value device.cache.replacement: lfu"},
                             set(offered_names(SSDVP)) - set(offered_names(program)))

    def test_a_scenario_that_is_refused(self):
        self.assertIn("exit status 2", self.findings("first-run", 'ssdvp "$@" --set gone=1'))

    def test_a_scenario_with_other_results(self):
        self.assertRegex(self.findings("first-run", 'ssdvp "$@" --set device.flash.read=1ms'),
                         r"results.json:total.read_latency_us.mean 426.0\d+ -> ")

    def test_the_command_fails_and_then_judges_the_same_output_again(self):
        program = self.broken('ssdvp "$@" && sed -i s/read_latency_us/other/ out/*/results.json')
        for options in ([], ["--no-run"]):
            done = subprocess.run(
                [sys.executable, "-B", RELEASES.parent / "check.py", program, "--only", "first-run",
                 *options], cwd=self.scratch, capture_output=True, text=True)
            self.assertEqual(done.returncode, 1, done.stderr)
            self.assertIn("0 of 1 checks", done.stdout)
            self.assertRegex((self.scratch / "build/compat/c6ba3d8/by-key.txt").read_text(),
                             "total.read_latency_us is gone in first-run")
            program.write_text("")

    def test_a_study_that_no_longer_loads(self):
        script = 'echo "gone: 1" >>scenarios/studies/write-share.yaml; ssdvp "$@"'
        self.assertIn("'--row absent' is gone", self.findings("studies", script))

    def test_a_file_that_is_no_longer_written(self):
        self.assertIn("no longer writes write-share.svg",
                      self.findings("study.write-share", 'ssdvp "$@" && rm out/*/*.svg'))

    def test_stored_rows_that_are_run_again(self):
        self.assertRegex(self.findings("open.study", 'ssdvp "$@" --row equal'), "mean_us .* -> ")

    def test_stored_runs_that_are_lost(self):
        self.assertIn("is lost", self.findings("open.sweep", 'rm -r out/*/points; ssdvp "$@"'))

    def test_labels_that_are_read_in_part(self):
        script = "sed -i '$d' stored/labels.ssdkeeper/strategies.jsonl; ssdvp \"$@\""
        self.assertIn("mixes' is gone", self.findings("model.ssdkeeper", script))

    def test_a_report_that_needs_a_key_which_old_results_lack(self):
        script = "ssdvp \"$@\" && sed -i 's/\"bottleneck\":/\"other\":/' out/*/report.html"
        self.assertIn("fails to draw", self.findings("open.results.report", script))


class BrokenLibrary(InScratch):
    def setUp(self):
        super().setUp()
        self.write("prefix/ssdvp-config-version.cmake", "set(PACKAGE_VERSION_COMPATIBLE TRUE)")
        self.write("prefix/ssdvp-config.cmake", """
            add_library(ssdvp::tools INTERFACE IMPORTED)
            target_include_directories(ssdvp::tools INTERFACE ${CMAKE_CURRENT_LIST_DIR}/include)
            target_compile_definitions(ssdvp::tools INTERFACE sc_main=main)""")
        self.enterContext(mock.patch.object(library, "PRELUDE", ""))

    def findings(self, uses):
        return library.check_headers(uses, self.scratch / "prefix", self.scratch / "work")

    def test_a_lost_header_a_broken_one_a_lost_name_and_a_moved_register(self):
        self.write("prefix/include/broken.h", "Unknown value;")
        self.write("prefix/include/kept.h", "struct Kept {}; constexpr int offset = 8;")
        found = self.findings({
            "broken.h": [], "gone.h": ["using @ = Kept;"],
            "kept.h": ["using @ = Kept;", "using @ = Lost;", "static_assert(offset == 4);"]})
        patterns = ["^broken.h: .*Unknown", "^gone.h: .*not found", "^kept.h: .*Lost",
                    "^kept.h: static assertion failed"]
        self.assertEqual(len(found), len(patterns), found)
        for finding, pattern in zip(found, patterns):
            self.assertRegex(finding, pattern)

    def test_a_function_that_is_only_declared(self):
        self.write("prefix/include/a.h", "void lost();")
        self.assertRegex(self.findings({"a.h": ["void @() { lost(); }"]})[0], "undefined .*lost")

    def test_an_example_that_does_not_build(self):
        self.write("examples/e/CMakeLists.txt", "project(e NONE)\n"
                   'message(FATAL_ERROR "lost")')
        self.assertRegex(library.build_examples(self.scratch / "examples", self.scratch / "prefix",
                                                self.scratch / "work")[0], "(?s)examples/e .*lost")
