#!/usr/bin/env python3
"""Compares oscsat, oscsat --no-sat and a peer on weighted partial instances, in Markdown.

    benchmarks/partial.py generate DIR
    benchmarks/partial.py race --peer 'SOLVER {file}' --best-known costs.csv DIR...

Each folder of instances is a family. A run ends at the time limit, at a proof, or at the instance's
best-known cost. All solvers are timed alike, from outside, and 'oscsat verify' checks each answer.
"""

import argparse
import csv
import json
import lzma
import shlex
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter, defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

# For each family, arguments of 'oscsat generate' that give about 10^4, 10^5 and 10^6 clauses.
SUITE = {
    "covering": [
        "-n 2000 -m 8000 -k 10 --max-weight 1",
        "-n 20000 -m 80000 -k 8 --max-weight 100",
        "-n 200000 -m 800000 -k 4 --max-weight 100",
    ],
    "independent-set": [
        "-n 1200 -m 9000",
        "-n 8000 -m 90000 --max-weight 100",
        "-n 100000 -m 900000",
    ],
    "colouring": ["-n 250 -m 1200 -k 6", "-n 2000 -m 9000 -k 8", "-n 14000 -m 80000 -k 10"],
    "timetable": ["-n 50 -m 200 -k 9", "-n 160 -m 1200 -k 14", "-n 520 -m 6000 -k 24"],
    "debugging": [
        "-n 400 --vectors 8 --faults 12",
        "-n 2000 --vectors 14 --faults 30",
        "-n 12000 --vectors 24 --faults 80",
    ],
}
OURS, ALONE, PEER = "oscsat", "oscsat --no-sat", "peer"
SOLVERS = [OURS, ALONE, PEER]
# How long a solver has to print its answer once it is told to stop.
GRACE_SECONDS = 5


@dataclass(frozen=True)
class Instance:
    family: str
    path: Path
    best_known: int | None


@dataclass
class Outcome:
    """The falling costs of a run with their seconds, and the component that found the last."""

    history: list[tuple[float, int]] = field(default_factory=list)
    found_by: str | None = None

    @property
    def cost(self) -> int | None:
        return self.history[-1][1] if self.history else None

    def seconds_to(self, cost: float) -> float | None:
        return next((seconds for seconds, found in self.history if found <= cost), None)


Results = dict[Instance, dict[str, Outcome]]


def generate(arguments: argparse.Namespace) -> None:
    for family, sizes in SUITE.items():
        folder = arguments.folder / family
        folder.mkdir(parents=True, exist_ok=True)
        for power, size in enumerate(sizes, start=4):
            output = folder / f"{family}-1e{power}.wcnf"
            options = [*size.split(), "--seed", str(arguments.seed), "-o", output]
            subprocess.run([arguments.oscsat, "generate", family, *options], check=True)


def find_instances(folders: list[Path], table: Path | None, scratch: Path) -> list[Instance]:
    """Unpacks compressed files, since a peer may not read them."""
    known: dict[str, int] = {}
    if table:
        with table.open(newline="") as rows:
            known = {row["instance"]: int(row["cost"]) for row in csv.DictReader(rows)}
    instances = []
    for folder in folders:
        for path in sorted(folder.rglob("*.wcnf*")):
            plain = path
            if path.suffix == ".xz":
                plain = Path(tempfile.mkdtemp(dir=scratch)) / path.stem
                plain.write_bytes(lzma.decompress(path.read_bytes()))
            cost = known.get(path.name, known.get(plain.name))
            instances.append(Instance(path.parent.name, plain, cost))
    return instances


def watch(command: list[str], seconds: float, target: int | None) -> tuple[Outcome, bytes]:
    """Runs a solver, and returns what it found and all that it printed."""
    outcome = Outcome()
    lines = []
    start = time.monotonic()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as solver:
        timers = [
            threading.Timer(seconds, solver.terminate),
            threading.Timer(seconds + GRACE_SECONDS, solver.kill),
        ]
        for timer in timers:
            timer.start()
        for line in solver.stdout or []:
            lines.append(line)
            words = line.split() if line.startswith(b"o ") else []
            if len(words) < 2 or (outcome.cost is not None and int(words[1]) >= outcome.cost):
                continue
            outcome.history.append((time.monotonic() - start, int(words[1])))
            if target is not None and int(words[1]) <= target:
                solver.terminate()
        for timer in timers:
            timer.cancel()
    return outcome, b"".join(lines)


def run(arguments: argparse.Namespace, instance: Instance, solver: str) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch:
        result, answer = Path(scratch, "result.json"), Path(scratch, "answer")
        if solver == PEER:
            words = shlex.split(arguments.peer)
            command = [word.replace("{file}", str(instance.path)) for word in words]
        else:
            command = [arguments.oscsat, "solve", str(instance.path), *solver.split()[1:]]
            command += ["--time-limit", str(arguments.seconds), "--json", str(result)]
        outcome, output = watch(command, arguments.seconds, instance.best_known)
        if result.exists():
            outcome.found_by = json.loads(result.read_text())["found_by"]
        if outcome.history:
            answer.write_bytes(output)
            verify = [arguments.oscsat, "verify", instance.path, answer]
            if subprocess.run(verify, capture_output=True, check=False).returncode != 0:
                # A peer keeps the cost that it claims, so that no doubt works in our favour.
                print(f"{solver} did not back its cost on {instance.path.name}", file=sys.stderr)
                outcome = outcome if solver == PEER else Outcome()
    print(f"{instance.path.name}: {solver}: {outcome.cost}", file=sys.stderr)
    return outcome


def best_cost(instance: Instance, outcomes: dict[str, Outcome]) -> int | None:
    costs = [instance.best_known, *(outcome.cost for outcome in outcomes.values())]
    return min((cost for cost in costs if cost is not None), default=None)


def score(instance: Instance, outcomes: dict[str, Outcome], solver: str) -> float:
    best, cost = best_cost(instance, outcomes), outcomes[solver].cost
    return 0 if best is None or cost is None else (best + 1) / (cost + 1)


def print_table(title: str, header: list[str], rows: list[list[object]]) -> None:
    print(f"\n{title}\n")
    lines: list[Sequence[object]] = [header, ["---"] * len(header), *rows]
    for row in lines:
        print("| " + " | ".join("–" if cell is None else str(cell) for cell in row) + " |")


def slowest(times: list[float | None]) -> str:
    reached = [seconds for seconds in times if seconds is not None]
    return f"{len(reached)}/{len(times)}" + (f" by {max(reached):.2f} s" if reached else "")


def report(results: Results, seconds: float) -> None:
    families: dict[str, Results] = defaultdict(dict)
    for instance, outcomes in results.items():
        families[instance.family][instance] = outcomes
    scores: list[list[object]] = []
    times: list[list[object]] = []
    finders: list[list[object]] = []
    for family, members in families.items():
        means = [statistics.mean(score(*one, name) for one in members.items()) for name in SOLVERS]
        scores.append([family, len(members), *(f"{mean:.4f}" for mean in means)])
        times.append([family])
        for name in (OURS, PEER):
            first = [runs[name].seconds_to(float("inf")) for runs in members.values()]
            best = [
                runs[name].seconds_to(best_cost(one, runs) or 0) for one, runs in members.items()
            ]
            times[-1] += [slowest(first), slowest(best)]
        found = Counter(runs[OURS].found_by or "none" for runs in members.values())
        finders.append([family, ", ".join(f"{who} {count}" for who, count in found.most_common())])

    print_table(f"Anytime score at {seconds:g} s:", ["family", "instances", *SOLVERS], scores)
    goals = [f"{name}: {goal}" for name in (OURS, PEER) for goal in ("feasible", "best known")]
    print_table("Instances that got there, and when the last did:", ["family", *goals], times)
    print_table("Who found oscsat's best answers:", ["family", "components"], finders)
    costs: list[list[object]] = [
        [one.path.name, best_cost(one, runs), *(runs[name].cost for name in SOLVERS)]
        for one, runs in results.items()
        if any(score(one, runs, name) < 1 for name in SOLVERS)
    ]
    print_table("Costs where a solver missed the best:", ["instance", "best", *SOLVERS], costs)


def race(arguments: argparse.Namespace) -> None:
    if "{file}" not in arguments.peer:
        sys.exit("the peer's command must contain {file}")
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(arguments.jobs) as pool:
        instances = find_instances(arguments.folders, arguments.best_known, Path(scratch))
        if not instances:
            sys.exit("the folders hold no .wcnf or .wcnf.xz file")
        pending = {
            instance: {name: pool.submit(run, arguments, instance, name) for name in SOLVERS}
            for instance in instances
        }
        results = {
            instance: {name: future.result() for name, future in futures.items()}
            for instance, futures in pending.items()
        }
    report(results, arguments.seconds)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--oscsat", default=str(Path(__file__).parents[1] / "build" / "oscsat"))
    commands = parser.add_subparsers(required=True)

    generating = commands.add_parser("generate", help="write three instances of five families")
    generating.add_argument("folder", type=Path)
    generating.add_argument("--seed", type=int, default=1)
    generating.set_defaults(action=generate)

    racing = commands.add_parser("race", help="run the solvers and print the tables")
    racing.add_argument("folders", type=Path, nargs="+")
    racing.add_argument("--peer", required=True, help="a command line, with {file} in it")
    racing.add_argument("--best-known", type=Path, help="CSV with the columns instance and cost")
    racing.add_argument("--seconds", type=float, default=10)
    racing.add_argument("--jobs", type=int, default=1)
    racing.set_defaults(action=race)

    arguments = parser.parse_args()
    arguments.action(arguments)


if __name__ == "__main__":
    main()
