"""Runs the built program as a user would.

ctest runs each test_*.py here with OSCSAT set to the program's path. To run one by hand:

    cd tests/cli && python3 -m unittest test_solve
"""

import os
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "data"
OSCSAT = Path(os.environ.get("OSCSAT", ROOT / "build" / "oscsat"))
# Only a hang should ever reach this.
TIMEOUT_SECONDS = 60


@dataclass
class Run:
    """A finished run, with the protocol's lines picked out."""

    code: int
    out: str
    err: str

    def lines(self, kind: str) -> list[str]:
        """What follows `kind` on each line that starts with it."""
        prefix = kind + " "
        return [line[len(prefix) :] for line in self.out.splitlines() if line.startswith(prefix)]

    @property
    def costs(self) -> list[int]:
        return [int(cost) for cost in self.lines("o")]

    @property
    def cost(self) -> int:
        return self.costs[-1]

    @property
    def status(self) -> str:
        (status,) = self.lines("s")
        return status

    @property
    def values(self) -> str:
        (values,) = self.lines("v")
        return values


class CliTest(unittest.TestCase):
    """Each test runs in an empty folder of its own, `self.folder`."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="oscsat-test-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def oscsat(self, *arguments: object, stdin: str | bytes = b"", code: int | None = 0) -> Run:
        """Runs the program to its end and checks its exit code, unless `code` is None."""
        done = subprocess.run(
            [OSCSAT, *map(str, arguments)],
            input=stdin.encode() if isinstance(stdin, str) else stdin,
            capture_output=True,
            cwd=self.folder,
            timeout=TIMEOUT_SECONDS,
            check=False,
        )
        run = Run(
            done.returncode,
            done.stdout.decode(errors="replace"),
            done.stderr.decode(errors="replace"),
        )
        self.assertNotRegex(run.err, "Sanitizer|runtime error:")
        if code is not None:
            self.assertEqual(run.code, code, run.err)
        return run

    def start(self, *arguments: object) -> "subprocess.Popen[str]":
        """Starts the program with pipes for all three streams. It is killed when the test ends."""
        process = subprocess.Popen(
            [OSCSAT, *map(str, arguments)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            cwd=self.folder,
            text=True,
        )
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process
