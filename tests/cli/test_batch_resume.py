"""oscsat batch: nothing is lost and nothing runs twice."""

import resource
import signal
import subprocess
from pathlib import Path

from batches import ANSWER, BatchTest, all_runs
from harness import OSCSAT

BATCH = ["batch", "set", "--time-limit", "60", "--seeds", "2", "--out", "out.jsonl"]
# Notes each start. The third one hangs, in a child, unless the file "go" exists.
STALLS = f"""echo "$1 $2" >> starts
if [ "$(wc -l < starts)" = 3 ] && [ ! -e go ]; then echo o 2; sleep 600 & echo $! > pid; wait; fi
{ANSWER}"""


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")")[-1].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


class Resume(BatchTest):
    def interrupt_and_resume(self, number):
        command = [*BATCH, *self.peer(STALLS)]
        process = self.start(*command)
        self.wait_until(lambda: self.lines("pid"))
        process.send_signal(number)
        self.assertNotEqual(process.wait(), 0)
        self.wait_until(lambda: not is_running(self.lines("pid")[0]))
        self.assertEqual(self.runs(), all_runs(2)[:2])

        self.assertIn("2 of 6 runs", self.oscsat(*command).err)
        self.assertEqual(self.runs(), all_runs(2))
        self.assertEqual(len(self.lines("starts")), 7)

    def test_after_kill_9(self):
        self.interrupt_and_resume(signal.SIGKILL)

    def test_after_ctrl_c(self):
        self.interrupt_and_resume(signal.SIGINT)

    def test_after_the_disk_fills_in_the_middle_of_a_row(self):
        command = [*BATCH, *self.peer(ANSWER)]
        full = subprocess.run(
            [OSCSAT, *command],
            cwd=self.folder,
            capture_output=True,
            text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
        )
        self.assertEqual(full.returncode, 1)
        self.assertIn("out.jsonl: cannot write", full.stderr)
        kept = self.rows()
        self.assertTrue(0 < len(kept) < 6)
        self.oscsat(*command)
        self.assertEqual((self.runs(), self.rows()[: len(kept)]), (all_runs(2), kept))

    def test_after_a_torn_write(self):
        command = [*BATCH, *self.peer(ANSWER)]
        self.oscsat(*command)
        whole = (self.folder / "out.jsonl").read_bytes()
        for torn in (whole[:-1], whole[:-40], whole[:-40] + bytes(40), whole[:5]):
            self.write("out.jsonl", torn)
            self.oscsat(*command)
            self.assertEqual(self.runs(), all_runs(2))

    def test_two_batches_at_once_share_the_work(self):
        command = [*BATCH, "--jobs", 2, *self.peer(f"echo >> starts; sleep 0.05; {ANSWER}")]
        self.assertEqual([each.wait() for each in [self.start(*command) for _ in "ab"]], [0, 0])
        self.assertEqual((self.runs(), len(self.lines("starts"))), (all_runs(2), 6))

    def test_failed_runs_are_repeated_on_request_only(self):
        command = [*BATCH, *self.peer(f'[ -e go ] || [ "$2" = 1 ] || exit 1; {ANSWER}')]
        self.oscsat(*command)
        self.write("go", "")
        self.assertIn("failed", self.oscsat(*command).out)
        self.oscsat(*command, "--retry-failed")
        self.assertEqual(len(self.rows()), 9)
        self.assertRegex(self.oscsat("summary", "out.jsonl").out, "3/3 +6/6")

    def test_a_lower_best_known_cost_repeats_the_runs_that_stopped_early(self):
        command = [*BATCH, "--best-known=known.csv", "--stop-at-best", *self.peer("echo o 2")]
        for cost, rows in ((2, 6), (2, 6), (1, 8), (1, 8)):
            self.write("known.csv", f"instance,cost\ntiny-1.wcnf,{cost}\n")
            self.oscsat(*command)
            self.assertEqual(len(self.rows()), rows)

    def test_other_conditions_need_another_name(self):
        command = [*BATCH, *self.peer(ANSWER)]
        self.oscsat(*command)
        self.assertIn("--time-limit 60", self.oscsat(*command, "--time-limit", 9, code=2).err)
        self.oscsat(*command, "--time-limit", 9, "--name", "short")
        self.assertEqual(len(self.rows()), 12)

    def test_a_foreign_or_newer_file_is_left_alone(self):
        for content, cause in [
            ("my notes", "out.jsonl:1: not a row"),
            ('{"format":"oscsat-batch","version":2}\n', "version 2"),
        ]:
            path = self.write("out.jsonl", content)
            self.assertIn(cause, self.oscsat(*BATCH, code=1).err)
            self.assertEqual(path.read_text(), content)
