"""Proven optima of mid-sized instances against clasp, an independent exact solver."""

import shutil
import subprocess
import unittest

from harness import TIMEOUT_SECONDS, CliTest, Run

INSTANCES = [
    "weighted -n 50 -m 260 --max-weight 9",
    "max-cut -n 45 -m 80 --max-weight 5",
    "covering -n 80 -m 40 -k 6 --max-weight 50",
    "independent-set -n 60 -m 150 --max-weight 20",
    "colouring -n 14 -m 25 -k 4",
    "timetable -n 10 -m 18 -k 5",
    "debugging -n 100 --vectors 4 --faults 4",
]


@unittest.skipUnless(shutil.which("clasp"), "clasp is not installed")
class ProofTest(CliTest):
    def test_optima_agree_with_clasp(self):
        path = self.folder / "instance.wcnf"
        for instance in INSTANCES:
            for seed in range(1, 4):
                with self.subTest(instance=instance, seed=seed):
                    self.oscsat("generate", *instance.split(), "--seed", seed, "-o", path)
                    clasp = subprocess.run(
                        ["clasp", "--opt-strategy=usc,oll", "--quiet=2,1", path],
                        capture_output=True,
                        text=True,
                        timeout=TIMEOUT_SECONDS,
                        check=False,
                    )
                    theirs = Run(clasp.returncode, clasp.stdout, clasp.stderr)
                    ours = self.oscsat("solve", path, "--prove")
                    self.assertEqual(theirs.status, "OPTIMUM FOUND")
                    self.assertEqual((ours.status, ours.cost), (theirs.status, theirs.cost))
