"""What the tests of batch and summary share."""

import json
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from harness import TIMEOUT_SECONDS, CliTest

# "10" costs 1, "01" costs 2, and "00" breaks the hard clause.
INSTANCE = "h 1 2 0\n1 -1 0\n2 -2 0\n"
ANSWER = "echo o 1; echo s SATISFIABLE; echo v 10"


class BatchTest(CliTest):
    """Has three instances in the folder `set`."""

    def setUp(self) -> None:
        super().setUp()
        for number in (1, 2, 3):
            self.write(f"set/tiny-{number}.wcnf", INSTANCE)

    def peer(self, script: str, name: str = "peer") -> list[str]:
        """The flags for a solver that is a shell script of the instance, seed and time limit."""
        self.write(name, f"#!/bin/sh\n{script}\n").chmod(0o755)
        return ["--solver", f"./{name} {{}} {{seed}} {{seconds}}"]

    def rows(self, name: str | Path = "out.jsonl") -> list[dict[str, Any]]:
        return [json.loads(line) for line in (self.folder / name).read_text().splitlines()]

    def runs(self, name: str | Path = "out.jsonl") -> list[tuple[str, int]]:
        return sorted((Path(row["instance"]).name, row["seed"]) for row in self.rows(name))

    def lines(self, name: str) -> list[str]:
        path = self.folder / name
        return path.read_text().splitlines() if path.exists() else []

    def wait_until(self, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + TIMEOUT_SECONDS
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)


def all_runs(seeds: int) -> list[tuple[str, int]]:
    return [(f"tiny-{number}.wcnf", seed) for number in (1, 2, 3) for seed in range(1, seeds + 1)]
