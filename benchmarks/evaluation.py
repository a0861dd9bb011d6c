#!/usr/bin/env python3
"""Races oscsat against several peers on MaxSAT Evaluation instances, and prints Markdown tables.

    benchmarks/evaluation.py --best-known costs.csv --peer NAME 'SOLVER {file}' ... DIR...

Each folder of instances is a family. Besides its default run, oscsat may have a tenth of the time,
half of the time with two threads, and the whole time with --no-sat.
"""

import argparse
import sys
from collections import Counter
from pathlib import Path

from racing import (
    Results,
    Solver,
    add_race_arguments,
    best_cost,
    by_family,
    mean_score,
    print_table,
    race,
    score,
)

OURS = "oscsat"
VARIANTS = ["short", "threads", "no-sat"]


def proofs(results: Results, solvers: list[str]) -> int:
    return sum(any(runs[name].proven for name in solvers) for runs in results.values())


def report_solvers(results: Results, names: list[str]) -> None:
    rows: list[list[object]] = [
        [
            name,
            mean_score(results, name, 4),
            sum(runs[name].cost == best_cost(one, runs) for one, runs in results.items()),
            proofs(results, [name]),
            sum(runs[name].cost is None for runs in results.values()),
            f"{max(runs[name].peak_bytes for runs in results.values()) / 1e6:.0f} MB",
        ]
        for name in names
    ]
    header = ["solver", "score", "best costs", "proofs", "no answer", "peak memory"]
    print_table(f"All {len(results)} instances:", header, rows)


def report_families(results: Results, names: list[str], peers: list[str]) -> None:
    rows: list[list[object]] = [
        [
            family,
            len(members),
            *(mean_score(members, name, 3) for name in names),
            proofs(members, [OURS]),
            proofs(members, peers),
        ]
        for family, members in [*by_family(results).items(), ("all", results)]
    ]
    print_table("By family:", ["family", "files", *names, "our proofs", "peers' proofs"], rows)


def report_instances(results: Results, names: list[str]) -> None:
    finders = Counter(runs[OURS].found_by or "none" for runs in results.values())
    rows: list[list[object]] = [list(finder) for finder in finders.most_common()]
    print_table("Who found oscsat's best answers:", ["component", "instances"], rows)
    rows = [
        [one.path.name, best_cost(one, runs), *(runs[name].cost for name in names)]
        for one, runs in results.items()
        if score(one, runs, OURS) < 1
    ]
    print_table("Costs where oscsat missed the best:", ["instance", "best", *names], rows)


def false_proofs(results: Results) -> list[tuple[str, str]]:
    return [
        (name, one.path.name)
        for one, runs in results.items()
        for name, outcome in runs.items()
        if outcome.proven and outcome.cost != best_cost(one, runs)
    ]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--oscsat", default=str(Path(__file__).parents[1] / "build" / "oscsat"))
    parser.add_argument("--peer", nargs=2, action="append", default=[], metavar=("NAME", "COMMAND"))
    parser.add_argument("--variants", nargs="*", choices=VARIANTS, default=VARIANTS)
    parser.add_argument(
        "--stop-at-best", action="append", default=[], metavar="NAME", help="of this peer"
    )
    add_race_arguments(parser)
    arguments = parser.parse_args()

    seconds = arguments.seconds
    variants = [
        Solver(f"oscsat, {seconds / 10:g} s", seconds / 10),
        Solver(f"oscsat, 2 threads, {seconds / 2:g} s", seconds / 2, threads=2),
        Solver("oscsat --no-sat", seconds, flags="--no-sat", stops_at_best_known=True),
    ]
    ours = [Solver(OURS, seconds), *(variants[VARIANTS.index(one)] for one in arguments.variants)]
    peers = [
        Solver(name, seconds, peer=command, stops_at_best_known=name in arguments.stop_at_best)
        for name, command in arguments.peer
    ]
    results = race(arguments, ours + peers)

    names = [solver.name for solver in ours + peers]
    report_solvers(results, names)
    report_families(results, names, [peer.name for peer in peers])
    report_instances(results, names)
    wrong = false_proofs(results)
    for name, instance in wrong:
        print(f"{name} claims a false optimum on {instance}", file=sys.stderr)
    sys.exit(any(name == solver.name for name, _ in wrong for solver in ours))


if __name__ == "__main__":
    main()
