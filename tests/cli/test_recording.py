"""`solve --trace`, `--report` and `--shapes`."""

import cmath
import csv
import html
import json
import math
import os
import re
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from harness import TIMEOUT_SECONDS, CliTest

COUPLED = ("--no-post", "--no-sat")
PAPER = ("--model", "paper", *COUPLED)
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
# Ubuntu's is a snap, which cannot see the tests' temporary files.
if CHROMIUM and (CHROMIUM.startswith("/snap/") or b"/snap/" in Path(CHROMIUM).read_bytes()[:4096]):
    CHROMIUM = None


class RecordingTest(CliTest):
    def ring(self, variables, name="ring.cnf"):
        """Max-cut on an odd ring, so that no run ends early at cost 0."""
        edges = [(var, var % variables + 1) for var in range(1, variables + 1)]
        self.clauses = [clause for a, b in edges for clause in ((a, b), (-a, -b))]
        lines = "".join(f"{a} {b} 0\n" for a, b in self.clauses)
        return self.write(name, f"p cnf {variables} {len(self.clauses)}\n{lines}")

    def trace(self, *arguments):
        self.log = self.oscsat("solve", *arguments, "--trace", "t.csv").err
        version, *lines = (self.folder / "t.csv").read_text().splitlines()
        self.assertEqual(version, "# oscsat trace, version 1")
        return [{name: float(cell) for name, cell in row.items()} for row in csv.DictReader(lines)]


class TraceTest(RecordingTest):
    def test_constraints_have_gates_and_no_encoding(self):
        names = [f"x{number}" for number in range(1, 13)]
        costs = "".join(f"+{number} {name} " for number, name in enumerate(names, 1))
        self.write("f.opb", f"min: {costs};\n{''.join(f'+1 {name} ' for name in names)}>= 10 ;\n")
        rows = self.trace("f.opb", "--steps", 2000)
        outputs = [name for name in rows[0] if name.startswith("output_")]
        self.assertEqual(len(outputs), len(names))
        # The costs alone would turn every oscillator off.
        counts = [sum(row[name] > 0.5 for name in outputs) for row in rows]
        self.assertGreater(sum(counts) / len(counts), 7)

    def test_the_summary_columns_follow_from_the_others(self):
        for model in (PAPER, COUPLED):
            rows = self.trace(self.ring(7), *model, "--steps", 200)
            self.assertGreater(len(rows), 100)
            for row in rows:
                true = {var if row[f"output_{var}"] > 0.5 else -var for var in range(1, 8)}
                satisfied = sum(bool(true & set(clause)) for clause in self.clauses)
                if all(row[f"output_{var}"] != 0.5 for var in range(1, 8)):
                    self.assertEqual((row["satisfied"], row["cost"]), (satisfied, 14 - satisfied))
                on = sum(row[f"clause_{clause}"] for clause in range(1, 15))
                self.assertAlmostEqual(row["entropy_rate"], on + on * on / 7, delta=0.01)
                pointers = [cmath.exp(2j * math.pi * row[f"phase_{var}"]) for var in range(1, 8)]
                self.assertAlmostEqual(row["order"], abs(sum(pointers)) / 7, delta=0.001)

    def test_rows_come_at_the_interval(self):
        steps = ("--steps-per-period", 100, "--steps", 100)
        rows = self.trace(self.ring(7), *PAPER, *steps, "--trace-interval", 0.1)
        self.assertEqual([row["time"] for row in rows], [tenth / 10 for tenth in range(10)])
        self.assertNotIn("--trace-limit", self.log)

    def test_a_long_run_fits_the_limit_and_is_covered(self):
        rows = self.trace(self.ring(7), *PAPER, "--steps", 64000, "--trace-limit", "64K")
        self.assertLessEqual((self.folder / "t.csv").stat().st_size, 65536)
        self.assertGreater(rows[-1]["time"], 400)
        self.assertIn("rows thin out", self.log)

    def test_a_wide_formula_loses_columns_before_rows(self):
        rows = self.trace(self.ring(2001), *PAPER, "--steps", 20, "--trace-limit", "64K")
        self.assertEqual(len(rows), 20)
        self.assertGreater(rows[0]["satisfied"], 2000)
        self.assertIn("only the first", self.log)

    def test_watching_does_not_change_the_answer(self):
        arguments = ("solve", self.ring(101), *PAPER, "--no-simplify", "--steps", 2000)
        watched = self.oscsat(*arguments, "--trace", "t.csv", "--report", "r.html")
        self.assertEqual(watched.values, self.oscsat(*arguments).values)

    def test_a_proof_that_cuts_the_trace_short_is_explained(self):
        short = self.trace(self.ring(7), "--steps", 1000)
        self.assertRegex(self.log, "ends early.*--no-sat")
        self.assertGreater(len(self.trace(self.ring(7), "--steps", 1000, "--no-sat")), len(short))
        self.assertNotIn("ends early", self.log)

    def test_settings_without_their_file_are_refused(self):
        for flag, value, needed in [
            ("--trace-interval", 2, "--trace"),
            ("--trace-limit", "1M", "--trace"),
            ("--frequency", 5e4, "--report"),
        ]:
            run = self.oscsat("solve", self.ring(7), flag, value, code=2)
            self.assertRegex(run.err, f"needs? {needed}")

    def test_millions_of_unused_variables_are_refused(self):
        sparse = self.write("sparse.cnf", "p cnf 200000000 1\n200000000 0\n")
        self.assertIn("without gaps", self.oscsat("solve", sparse, "--trace", "t.csv", code=1).err)
        self.assertIn(
            "without gaps", self.oscsat("sweep", sparse, "--vary", "inertia=1", code=1).err
        )

    def test_outputs_are_checked_before_the_run(self):
        ring = self.ring(7)
        before = ring.read_bytes()
        self.oscsat("solve", ring, "--trace", "ring.cnf", code=2)
        self.oscsat("solve", ring, "--trace", "same", "--report", "./same", code=2)
        self.oscsat("solve", ring, "--json", "same", "--report", "same", code=2)
        self.oscsat("solve", ring, "--trace", "-", code=2)
        self.oscsat("solve", ring, "--trace", "t.csv", "--trace-limit", "1K", code=2)
        self.assertEqual(self.oscsat("solve", ring, "--report", "no/r.html", code=1).out, "")
        self.assertEqual(ring.read_bytes(), before)


class EarlyEndTest(RecordingTest):
    FILES = ("--trace", "t.csv", "--report", "r.html")

    def test_a_solver_that_is_late_keeps_its_recording(self):
        process = self.start("solve", self.ring(5001), *PAPER, *self.FILES, "--time-limit", 1.5)
        self.assertRegex(process.stdout.readline(), "^o ")
        # Frozen past its limit, the solver is overtaken by the watchdog.
        process.send_signal(signal.SIGSTOP)
        time.sleep(2.1)
        process.send_signal(signal.SIGCONT)
        self.assertIn("s SATISFIABLE", process.communicate(timeout=TIMEOUT_SECONDS)[0])
        self.assertEqual(sorted(os.listdir(self.folder)), ["r.html", "ring.cnf", "t.csv"])

    def test_an_end_during_reading_is_told(self):
        process = self.start("solve", "-", *self.FILES, "--time-limit", 0.05)
        self.assertEqual(process.wait(TIMEOUT_SECONDS), 0)
        self.assertIn("no trace or report", process.stderr.read())

    def test_a_killed_run_leaves_no_file(self):
        try:
            os.close(os.open(self.folder, os.O_TMPFILE | os.O_WRONLY))
        except OSError:
            self.skipTest("this file system has no nameless files")
        process = self.start("solve", self.ring(7), *PAPER, *self.FILES, "--time-limit", 60)
        self.assertRegex(process.stdout.readline(), "^o ")
        process.kill()
        process.wait()
        self.assertEqual(os.listdir(self.folder), ["ring.cnf"])


class ShapesTest(RecordingTest):
    def test_the_table_sets_the_waveform(self):
        self.write("s.csv", "phase,waveform\n0,-1\n0.25,1\n0.5,-1\n0.75,-1\n")
        free = ("--feedback", 0, "--noise", 0, "--steps", 128)
        rows = self.trace(self.ring(7), *PAPER, "--shapes", "s.csv", *free)
        self.assertEqual(sum(row["output_1"] > 0.5 for row in rows), 32)

    def test_refusals(self):
        self.write("s.csv", "phase,ppv\n0,1\n90,0\n180,-1\n270,0\n")
        arguments = ("solve", self.ring(7), "--shapes", "s.csv")
        self.assertIn("s.csv:3:", self.oscsat(*arguments, *PAPER, code=1).err)
        self.assertIn("--model paper", self.oscsat(*arguments, code=2).err)


# Appended to a report, this uses its controls and writes down what it saw.
INSPECTION = """<script>
const picture = (id) => document.getElementById(id).toDataURL();
const inked = (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height)
  .data.filter((value, index) => index % 4 === 3 && value > 0).length;
const use = (id, change, event) => {
  Object.assign(document.getElementById(id), change).dispatchEvent(new Event(event));
};
const before = { circle: picture("circle"), waves: picture("waves") };
use("time", { value: 0 }, "input");
use("window", { selectedIndex: 0 }, "change");
document.title = JSON.stringify({
  errors, ink: [...document.querySelectorAll("canvas")].map(inked),
  changed: Object.keys(before).filter((id) => picture(id) !== before[id]),
  moment: document.getElementById("moment").textContent,
  heading: document.querySelector("h1").textContent,
  fetched: performance.getEntriesByType("resource").length,
});
</script>"""
CATCH_ERRORS = "<script>const errors = []; onerror = (message) => errors.push(message);</script>"


class ReportTest(RecordingTest):
    def report(self, *arguments):
        self.oscsat("solve", *arguments, "--report", "r.html")
        return (self.folder / "r.html").read_text()

    def test_the_page_has_every_part(self):
        short = ("--model", "paper", "--periods", 2, "--steps", 1280)
        page = self.report(self.ring(101), *short, "--frequency", "5e4")
        for part in ("Best cost found", "variables freed", "gate-gain", "whole run at 50 kHz"):
            self.assertTrue(part in page, part)
        time, periods = re.findall(r"([\d.]+) µs \(([\d.]+) periods\)", page)[-1]
        self.assertAlmostEqual(float(time), 20 * float(periods), delta=1)
        self.assertGreater(float(periods), 4)
        self.assertIsNone(re.search(r"src=|href=|url\(", page))

    def test_a_formula_without_variables_has_a_page_too(self):
        self.assertIn("before the oscillators", self.report(self.write("e.cnf", "p cnf 0 0\n")))

    @unittest.skipUnless(CHROMIUM, "needs Chromium")
    def test_the_page_works_in_a_browser(self):
        name = "<b> & co.cnf"
        page = self.report(self.ring(3001, name), *PAPER, "--steps-per-period", 32, "--steps", 1400)
        self.assertLess(len(page), 1_500_000)
        page = page.replace("<body>", "<body>" + CATCH_ERRORS) + INSPECTION
        flags = (
            "--headless --disable-gpu --disable-quic --no-first-run --disable-sync --dump-dom "
            "--disable-background-networking --disable-component-update"
        ).split() + (["--no-sandbox"] if os.geteuid() == 0 else [])
        profile = f"--user-data-dir={self.folder / 'profile'}"
        address = self.write("inspected.html", page).as_uri()
        dom = subprocess.run(
            [CHROMIUM, *flags, profile, address], capture_output=True, timeout=120, check=True
        ).stdout.decode()
        seen = json.loads(html.unescape(re.search("<title>(.*?)</title>", dom).group(1)))
        self.assertEqual(seen["errors"], [])
        self.assertEqual([ink > 10000 for ink in seen["ink"]], [True] * 5)
        self.assertEqual(seen["changed"], ["circle", "waves"])
        self.assertRegex(seen["moment"], r"^period 0: \d+ of 6002 clauses")
        self.assertEqual((seen["heading"], seen["fetched"]), (name, 0))


class StalledPipe(CliTest):
    def test_a_reader_that_stalls_holds_up_neither_the_answer_nor_the_end(self):
        self.oscsat("generate", "random", "-n", 200, "-m", 1600, "-o", "a.cnf")
        os.mkfifo(self.folder / "pipe")
        command = ["solve", "a.cnf", "--time-limit", 0.5, "--no-sat"]
        self.assertIn("nobody reads", self.oscsat(*command, "--trace", "pipe", code=1).err)
        reader = os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        for flag in ("--report", "--trace"):
            run = self.oscsat(*command, flag, "pipe", code=1)
            self.assertIn("pipe: cannot write: nobody reads this pipe", run.err)
            self.assertEqual(len(run.values), 200)
