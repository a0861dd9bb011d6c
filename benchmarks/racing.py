"""Runs solvers on weighted partial instances, and scores them as the MaxSAT Evaluation does.

All solvers are timed alike, from outside, and 'oscsat verify' checks each answer.
"""

import argparse
import csv
import json
import lzma
import os
import random
import re
import shlex
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

# How long a solver has to print its answer once it is told to stop.
GRACE_SECONDS = 5
# A peer may colour its output even in a pipe.
COLOUR = re.compile(rb"\x1b\[[0-9;]*m")


@dataclass(frozen=True)
class Instance:
    family: str
    path: Path
    best_known: int | None


@dataclass(frozen=True)
class Solver:
    """A peer with its command line, or else oscsat with these flags."""

    name: str
    seconds: float
    peer: str | None = None
    flags: str = ""
    threads: int = 1
    stops_at_best_known: bool = False


@dataclass
class Outcome:
    """The falling costs of a run with their seconds, and the component that found the last."""

    history: list[tuple[float, int]] = field(default_factory=list)
    found_by: str | None = None
    proven: bool = False
    peak_bytes: int = 0

    @property
    def cost(self) -> int | None:
        return self.history[-1][1] if self.history else None

    def seconds_to(self, cost: float) -> float | None:
        return next((seconds for seconds, found in self.history if found <= cost), None)


Results = dict[Instance, dict[str, Outcome]]


def copy_in_current_format(source: Path, target: Path) -> None:
    """Unpacks a file and marks its hard clauses with `h`, as the evaluation has since 2022.

    A peer may take the hard clauses of an older file for soft ones, without a warning.
    """
    top: int | None = None
    with (
        lzma.open(source) if source.suffix == ".xz" else source.open("rb") as lines,
        target.open("wb") as copy,
    ):
        for line in lines:
            words = line.split()
            if words[:2] == [b"p", b"wcnf"]:
                top = int(words[4]) if len(words) > 4 else None
            elif top is not None and words and words[0].isdigit() and int(words[0]) >= top:
                copy.write(b" ".join([b"h", *words[1:]]) + b"\n")
            else:
                copy.write(line)


def shuffle_file(path: Path, seed: int) -> None:
    """Renames the variables of a file in the current format, and reorders clauses and literals."""
    chance = random.Random(seed)
    lines = [line.split() for line in path.read_bytes().splitlines()]
    clauses = [words for words in lines if words and not words[0].startswith((b"c", b"p"))]
    count = max((abs(int(word)) for words in clauses for word in words[1:]), default=0)
    names = [0, *chance.sample(range(1, count + 1), count)]
    chance.shuffle(clauses)
    with path.open("wb") as copy:
        for weight, *words, _ in clauses:
            literals = [names[lit] if lit > 0 else -names[-lit] for lit in map(int, words)]
            chance.shuffle(literals)
            copy.write(b" ".join([weight, *(b"%d" % lit for lit in literals), b"0\n"]))


def find_instances(folders: list[Path], table: Path | None, scratch: Path) -> list[Instance]:
    known: dict[str, int] = {}
    if table:
        with table.open(newline="") as rows:
            known = {
                row["instance"]: int(row["cost"]) for row in csv.DictReader(rows) if row["cost"]
            }
    instances = []
    for folder in folders:
        for path in sorted(folder.rglob("*.wcnf*")):
            plain = Path(tempfile.mkdtemp(dir=scratch)) / path.name.removesuffix(".xz")
            copy_in_current_format(path, plain)
            cost = known.get(path.name, known.get(plain.name))
            instances.append(Instance(path.parent.name, plain, cost))
    return instances


def watch(command: list[str], seconds: float, target: int | None) -> tuple[Outcome, bytes]:
    """Runs a solver, and returns what it found and all that it printed."""
    outcome = Outcome()
    lines = []
    start = time.monotonic()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as solver:

        def send(number: int) -> None:
            # Popen's own methods might reap the process, and lose its peak memory.
            with suppress(ProcessLookupError):
                os.kill(solver.pid, number)

        timers = [
            threading.Timer(seconds, send, [signal.SIGTERM]),
            threading.Timer(seconds + GRACE_SECONDS, send, [signal.SIGKILL]),
        ]
        for timer in timers:
            timer.start()
        for printed in solver.stdout or []:
            line = COLOUR.sub(b"", printed)
            lines.append(line)
            outcome.proven |= line.startswith(b"s OPTIMUM FOUND")
            words = line.split() if line.startswith(b"o ") else []
            if len(words) < 2 or (outcome.cost is not None and int(words[1]) >= outcome.cost):
                continue
            outcome.history.append((time.monotonic() - start, int(words[1])))
            if target is not None and int(words[1]) <= target:
                send(signal.SIGTERM)
        os.waitid(os.P_PID, solver.pid, os.WEXITED | os.WNOWAIT)
        for timer in timers:
            timer.cancel()
        outcome.peak_bytes = 1024 * os.wait4(solver.pid, 0)[2].ru_maxrss
    return outcome, b"".join(lines)


def run(oscsat: str, instance: Instance, solver: Solver) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch:
        result, answer = Path(scratch, "result.json"), Path(scratch, "answer")
        if solver.peer:
            words = shlex.split(solver.peer)
            command = [word.replace("{file}", str(instance.path)) for word in words]
        else:
            command = [oscsat, "solve", str(instance.path), *solver.flags.split()]
            command += ["--time-limit", str(solver.seconds), "--threads", str(solver.threads)]
            command += ["--json", str(result)]
        target = instance.best_known if solver.stops_at_best_known else None
        outcome, output = watch(command, solver.seconds, target)
        if result.exists():
            outcome.found_by = json.loads(result.read_text())["found_by"]
        if outcome.history:
            answer.write_bytes(output)
            verify = [oscsat, "verify", str(instance.path), str(answer)]
            if subprocess.run(verify, capture_output=True, check=False).returncode != 0:
                # A peer keeps the cost that it claims, so that no doubt works in our favour.
                print(f"{solver.name} did not back its cost on {instance.path}", file=sys.stderr)
                outcome = outcome if solver.peer else Outcome()
    proof = ", proven" if outcome.proven else ""
    print(f"{instance.path.name}: {solver.name}: {outcome.cost}{proof}", file=sys.stderr)
    return outcome


def add_race_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--best-known", type=Path, help="CSV with the columns instance and cost")
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--jobs", type=int, default=1, help="the cores to use")
    parser.add_argument("--shuffle", type=int, metavar="SEED", help="race on shuffled copies")


def race(arguments: argparse.Namespace, solvers: list[Solver]) -> Results:
    if any(solver.peer and "{file}" not in solver.peer for solver in solvers):
        sys.exit("a peer's command must contain {file}")
    with tempfile.TemporaryDirectory() as scratch:
        instances = find_instances(arguments.folders, arguments.best_known, Path(scratch))
        if not instances:
            sys.exit("the folders hold no .wcnf or .wcnf.xz file")
        if arguments.shuffle is not None:
            for instance in instances:
                shuffle_file(instance.path, arguments.shuffle)
        results: Results = {instance: {} for instance in instances}
        for threads in sorted({solver.threads for solver in solvers}):
            with ThreadPoolExecutor(max(1, arguments.jobs // threads)) as pool:
                pending = {
                    (instance, solver.name): pool.submit(run, arguments.oscsat, instance, solver)
                    for instance in instances
                    for solver in solvers
                    if solver.threads == threads
                }
            for (instance, name), future in pending.items():
                results[instance][name] = future.result()
    return results


def by_family(results: Results) -> dict[str, Results]:
    families: dict[str, Results] = defaultdict(dict)
    for instance, outcomes in results.items():
        families[instance.family][instance] = outcomes
    return families


def best_cost(instance: Instance, outcomes: dict[str, Outcome]) -> int | None:
    costs = [instance.best_known, *(outcome.cost for outcome in outcomes.values())]
    return min((cost for cost in costs if cost is not None), default=None)


def score(instance: Instance, outcomes: dict[str, Outcome], solver: str) -> float:
    best, cost = best_cost(instance, outcomes), outcomes[solver].cost
    return 0 if best is None or cost is None else (best + 1) / (cost + 1)


def mean_score(results: Results, solver: str, digits: int) -> str:
    return f"{statistics.mean(score(*one, solver) for one in results.items()):.{digits}f}"


def print_table(title: str, header: list[str], rows: list[list[object]]) -> None:
    print(f"\n{title}\n")
    lines: list[Sequence[object]] = [header, ["---"] * len(header), *rows]
    for row in lines:
        print("| " + " | ".join("–" if cell is None else str(cell) for cell in row) + " |")
