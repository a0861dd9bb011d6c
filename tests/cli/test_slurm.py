"""oscsat batch --slurm, on the real one-node cluster of scripts/with-slurm."""

import os
import shutil
import subprocess
import sys
import unittest

from batches import ANSWER, BatchTest, all_runs
from harness import ROOT, TIMEOUT_SECONDS

INSIDE = "OSCSAT_TEST_CLUSTER" in os.environ
CAN_START = os.geteuid() == 0 and shutil.which("slurmctld", path="/usr/sbin") is not None
# The second run of task 2 hangs until the file "go" exists, and answers when it is cancelled.
STALLS = f"""echo "$1 $2" >> starts
case "$1 $2" in *tiny-2.wcnf\\ 2)
  trap 'echo o 2; echo v 01; exit' TERM
  echo "${{SLURM_ARRAY_JOB_ID}}_$SLURM_ARRAY_TASK_ID" > task
  until [ -e go ]; do sleep 0.05; done
esac
{ANSWER}"""


class Slurm(BatchTest):
    def test_on_a_cluster(self):
        if INSIDE:
            self.cancel_a_task_and_resume()
            self.submit_and_gather_later()
            return
        if not CAN_START and "CI" not in os.environ:
            raise unittest.SkipTest("needs root and Slurm")
        # Containers often forbid them. In CI that must fail instead.
        probe = ["unshare", "--net", "--uts", "--pid", "--mount-proc", "--kill-child", "true"]
        if "CI" not in os.environ and subprocess.run(probe, check=False).returncode != 0:
            raise unittest.SkipTest("needs the right to make namespaces")
        subprocess.run(
            [ROOT / "scripts/with-slurm", sys.executable, "-B", "-m", "unittest", self.id()],
            env=os.environ | {"OSCSAT_TEST_CLUSTER": "1"},
            timeout=2 * TIMEOUT_SECONDS,
            check=True,
        )

    def cancel_a_task_and_resume(self):
        out = "it's 100%a.jsonl"
        command = ["batch", "set", "--time-limit", 100, "--seeds", 2, "--out", out, "--slurm"]
        command += ["--tasks", 2, *self.peer(STALLS)]
        first = self.start(*command)
        self.wait_until(lambda: self.lines("task"))
        first.kill()

        self.assertIn("in the queue already", self.oscsat(*command, "--no-wait").err)
        subprocess.run(["scancel", self.lines("task")[0]], check=True)
        self.wait_until(lambda: not subprocess.check_output(["squeue", "--noheader"]))
        self.write("go", "")
        self.assertIn("Submitted", self.oscsat(*command).err)

        self.assertEqual(self.runs(out), all_runs(2))
        self.assertEqual({row["cost"] for row in self.rows(out)}, {1})
        self.assertEqual(len(self.lines("starts")), 7)
        self.assertTrue((self.folder / f"{out}.slurm/task-2.log").exists())

    def submit_and_gather_later(self):
        command = ["batch", "set", "--time-limit", 60, "--out", "out.jsonl", "--slurm"]
        command += ["--memory-limit", "1G"]
        refused = self.oscsat(*command, "--sbatch=--partition=none", code=1)
        self.assertIn("partition", refused.err)

        held = self.start(*command, "--sbatch=--hold")
        job = held.stderr.readline().split()[2].rstrip(",")
        subprocess.run(["scancel", job], check=True)
        self.assertEqual(held.wait(), 1)
        self.assertIn("3 of 3 runs are not done", held.stderr.read())

        self.oscsat(*command, "--no-wait", "--", "--no-post")
        self.assertNotIn("Submitted", self.oscsat(*command, "--", "--no-post").err)
        self.assertEqual(self.runs(), all_runs(1))
        self.assertEqual({row["command"] for row in self.rows()}, {"oscsat solve --no-post"})
