"""The LP solver's process is crashed or stopped from outside, as a bug in the library would."""

import json
import os
import signal
import time
import unittest
from pathlib import Path

from harness import TIMEOUT_SECONDS, CliTest


def children(pid):
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            if int(stat.read_text().rpartition(")")[2].split()[1]) == pid:
                found.append(int(stat.parent.name))
        except OSError:
            pass
    return found


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class FaultTest(CliTest):
    def start_with_lp(self, *flags):
        """A solve that will not end soon, and the process of its LP solver."""
        self.oscsat("generate", "independent-set", "-n", 600, "-m", 6000, "-o", "a.wcnf")
        solver = self.start("solve", "a.wcnf", "--until-signal", "--json", "r.json", *flags)
        end = time.monotonic() + TIMEOUT_SECONDS
        while not (found := children(solver.pid)):
            self.assertLess(time.monotonic(), end)
            time.sleep(0.01)
        return solver, found[0]

    def finish(self, solver):
        solver.terminate()
        out, _ = solver.communicate(timeout=TIMEOUT_SECONDS)
        self.assertEqual(solver.returncode, 0)
        self.assertIn("s SATISFIABLE", out)
        self.oscsat("verify", "a.wcnf", self.write("answer", out))
        return json.loads((self.folder / "r.json").read_text())

    def check_fault(self, number, cause, *flags):
        solver, lp = self.start_with_lp(*flags)
        # Its signals are its own once it has closed standard output.
        while Path(f"/proc/{lp}/fd/1").exists():
            time.sleep(0.01)
        os.kill(lp, number)
        self.assertIn(f"linear-bound failed: the LP solver {cause}", solver.stderr.readline())
        fault = {"component": "linear-bound", "cause": f"the LP solver {cause}", "withdrawn": False}
        self.assertEqual(self.finish(solver)["faults"], [fault])

    def test_an_abort_costs_no_answer(self):
        self.check_fault(signal.SIGABRT, "ended with signal 6", "--quiet")

    def test_a_call_that_never_returns_is_given_up(self):
        self.check_fault(signal.SIGSTOP, "did not return in time", "--set", "lp_grace_seconds=0.01")

    def test_a_signal_is_heard_during_such_a_call(self):
        solver, lp = self.start_with_lp("--set", "lp_grace_seconds=1000")
        os.kill(lp, signal.SIGSTOP)
        self.assertNotIn("faults", self.finish(solver))

    def test_the_process_does_not_outlive_a_solver_that_is_killed(self):
        solver, lp = self.start_with_lp()
        solver.kill()
        end = time.monotonic() + TIMEOUT_SECONDS
        while is_running(lp):
            self.assertLess(time.monotonic(), end)
            time.sleep(0.01)


if os.environ.get("OSCSAT_LP_SOLVER") == "":
    FaultTest = unittest.skip("this build has no LP solver")(FaultTest)
