"""Models, files, settings, callbacks and signals."""

import contextlib
import importlib.util
import itertools
import os
import random
import signal
import threading
import unittest
from decimal import Decimal
from pathlib import Path

import oscsat

DATA = Path(__file__).resolve().parents[2] / "data"
needs_numpy = unittest.skipUnless(importlib.util.find_spec("numpy"), "needs NumPy")


def random_clauses(variables, count, seed=1):
    pick = random.Random(seed)
    return [
        [pick.choice([-1, 1]) * variable for variable in pick.sample(range(1, variables + 1), 3)]
        for _ in range(count)
    ]


#: Far too hard to prove.
ENDLESS = random_clauses(300, 3000)


class RandomStatements:
    """Adds to a Model or a Solver, and keeps a Python function for the cost of each statement."""

    def __init__(self, target, seed):
        self.target, self.pick, self.prices = target, random.Random(seed), []
        target.new_variables(6)

    def add(self):
        pick = self.pick
        literals = [pick.choice([-1, 1]) * pick.randint(1, 6) for _ in range(pick.randint(1, 4))]
        sizes = [pick.choice([-2, 1, 3, Decimal("0.5")]) for _ in literals]
        weight = pick.choice([None, 1, 4, 0.1, Decimal("2.125")])
        bound = pick.randint(0, 2)
        terms = list(zip(sizes, literals, strict=True))

        def count(true):
            return sum(literal in true for literal in literals)

        def total(true):
            return sum(size for size, literal in terms if literal in true)

        name, arguments, holds = pick.choice(
            [
                ("clause", [literals], lambda true: count(true) > 0),
                ("at_most", [literals, bound], lambda true: count(true) <= bound),
                ("at_least", [literals, bound], lambda true: count(true) >= bound),
                ("exactly", [literals, bound], lambda true: count(true) == bound),
                ("xor", [literals], lambda true: count(true) % 2 == 1),
                ("linear", [terms, "<=", bound], lambda true: total(true) <= bound),
                ("objective", [], None),
            ]
        )
        if holds is None:
            self.target.minimize(terms)
            self.prices.append(total)
            return
        getattr(self.target, f"add_{name}")(*arguments, weight)
        price = Decimal("inf" if weight is None else str(weight))
        self.prices.append(lambda true: 0 if holds(true) else price)

    def cost_of(self, model):
        return sum(price(set(model)) for price in self.prices)

    def optimum(self, assumptions=()):
        models = itertools.product(*((-number, number) for number in range(1, 7)))
        costs = (self.cost_of(model) for model in models if set(assumptions) <= set(model))
        return min((cost for cost in costs if cost != Decimal("inf")), default=None)


class Models(unittest.TestCase):
    def check(self, result, statements, assumptions=()):
        optimum = statements.optimum(assumptions)
        self.assertEqual(result.status, "unsatisfiable" if optimum is None else "optimum")
        self.assertEqual(result.cost, optimum)
        if optimum is not None:
            self.assertEqual((statements.cost_of(result.model), result.bound), (optimum, optimum))

    def test_random_models_agree_with_brute_force(self):
        for seed in range(100):
            statements = RandomStatements(oscsat.Model(), seed)
            for _ in range(6):
                statements.add()
            with self.subTest(seed):
                self.check(oscsat.solve(statements.target, prove=True), statements)

    def test_a_solver_agrees_with_brute_force_after_each_change(self):
        for seed in range(25):
            statements = RandomStatements(oscsat.Solver(), seed)
            for step in range(10):
                statements.add()
                assumptions = statements.pick.sample([1, -2, 3], step % 3)
                with self.subTest(seed=seed, step=step):
                    self.check(statements.target.solve(assumptions), statements, assumptions)

    def test_costs_of_literals_are_replaced(self):
        solver = oscsat.Solver(oscsat.parse("h 1 2 0\n"))
        solver.set_cost(1, 3)
        solver.set_cost(2, 4)
        self.assertEqual(solver.solve().model, [1, -2])
        solver.set_cost(1, 4.5)
        self.assertEqual((solver.solve().cost, solver.solve([1]).cost), (4, Decimal("4.5")))

    def test_floats_of_many_digits_keep_their_sum_and_claim_no_optimum(self):
        weights = [1000 / 3, 1e-3 / 7]
        exact = sum(Decimal(str(weight)) for weight in weights)
        model = oscsat.Model()
        model.add_clauses([[1]])
        model.add_clauses([[-1], [-1]], weights)
        for result in (oscsat.solve(model), oscsat.Solver(model).solve()):
            self.assertEqual((result.status, result.cost), ("satisfiable", exact))
            self.assertLessEqual(result.bound, exact)

    def test_files_lists_and_projections(self):
        self.assertEqual(oscsat.solve(DATA / "picnic.wcnf").cost, 10)
        self.assertEqual(oscsat.solve([[1], [-1], [-1]]).model, [-1])
        self.assertEqual(oscsat.solve(oscsat.parse("3 2\n1 2 2\n2 3 1.5\n")).cost, Decimal("3.5"))
        projected = oscsat.parse("c ind 1 2 0\nh 1 2 0\nh 3 4 0\n")
        self.assertEqual(len(oscsat.solve(projected, solutions=20).solutions), 3)
        self.assertEqual(len(oscsat.solve(projected, solutions=20, project=[]).solutions), 9)
        self.assertEqual(
            oscsat.solve(hard=[[1], [2], [-1]], explain_conflict=True).conflict, [0, 2]
        )

    @needs_numpy
    def test_arrays(self):
        import numpy as np

        soft = np.array([[-1, 0], [-2, 0]], dtype=np.int32)
        result = oscsat.solve(hard=np.array([[1, 2]]), soft=soft, weights=np.array([0.3, 0.2]))
        self.assertEqual((result.model, result.cost), ([-1, 2], Decimal("0.2")))

    def test_mistakes_are_named_and_change_nothing(self):
        model = oscsat.Model()
        for clauses, weights, message in [
            ([[1], [2, 0]], None, "index 1: 0 is not a literal"),
            ([[1.5]], None, "'1.5' is not a literal"),
            ([[1], [2]], [1, -1], "index 1: the weight is negative"),
            ([[1]], float("nan"), "'nan' is not a finite"),
            ([[1]], [1, 2], "1 clauses, but 2 weights"),
        ]:
            with self.assertRaisesRegex(oscsat.InputError, message):
                model.add_clauses(clauses, weights)
        self.assertEqual(model.variable_count, 0)
        with self.assertRaisesRegex(oscsat.InputError, "<text>:2: stray word"):
            oscsat.parse(b"h 1 0\n\xff\n")
        for settings in ({"time_limt": 1}, {"threads": 0}, {"seed": -1}, {"kernel": "x"}):
            with self.assertRaises(oscsat.UsageError):
                oscsat.solve([[1]], **settings)


class Running(unittest.TestCase):
    def test_a_crash_of_the_lp_solver_is_a_warning(self):
        draw = random.Random(1)
        edges = [
            [-one, -other] for one, other in (draw.sample(range(1, 601), 2) for _ in range(6000))
        ]
        crashed = []

        def crash_the_child():
            for stat in Path("/proc").glob("[0-9]*/stat"):
                with contextlib.suppress(OSError):
                    parent = int(stat.read_text().rpartition(")")[2].split()[1])
                    # Its signals are its own once it has closed standard output.
                    if parent == os.getpid() and not (stat.parent / "fd/1").exists():
                        os.kill(int(stat.parent.name), signal.SIGABRT)
                        crashed.append(stat)
                        return False
            return bool(crashed)

        soft = [[node] for node in range(1, 601)]
        with self.assertWarnsRegex(RuntimeWarning, "linear-bound failed"):
            result = oscsat.solve(hard=edges, soft=soft, time_limit=50, should_stop=crash_the_child)
        self.assertEqual((result.status, len(result.faults)), ("satisfiable", 1))

    def test_tuned_numbers_are_checked(self):
        self.assertEqual(oscsat.solve([[1], [-1]], set={"walk_sample": 5}).cost, 1)
        with self.assertRaisesRegex(oscsat.UsageError, "walk_sample must be from"):
            oscsat.solve([[1]], set={"walk_sample": 0})

    def test_callbacks_see_falling_costs_and_can_stop(self):
        costs = []

        def note(solution):
            costs.append(solution.cost)
            return len(costs) == 2

        result = oscsat.solve(ENDLESS, prove=True, on_improvement=note)
        self.assertEqual((result.stop_reason, result.cost), ("cancelled", costs[-1]))
        self.assertEqual(costs, sorted(set(costs), reverse=True))
        with self.assertRaises(ZeroDivisionError):
            oscsat.solve(ENDLESS, prove=True, on_improvement=lambda solution: 1 / 0)

    def test_another_thread_runs_meanwhile_and_ctrl_c_keeps_the_answer(self):
        self.addCleanup(signal.signal, signal.SIGINT, signal.getsignal(signal.SIGINT))
        signal.signal(signal.SIGINT, signal.default_int_handler)
        answered = threading.Event()
        thread = threading.Thread(
            target=lambda: answered.wait() and os.kill(os.getpid(), signal.SIGINT)
        )
        thread.start()
        result = oscsat.solve(ENDLESS, prove=True, on_improvement=lambda solution: answered.set())
        thread.join()
        self.assertTrue(result.interrupted)
        violated = sum(not any(result[literal] for literal in clause) for clause in ENDLESS)
        self.assertEqual(result.cost, violated)

    def test_a_seed_and_steps_repeat(self):
        models = [oscsat.solve(ENDLESS, steps=50, seed=seed).model for seed in (3, 3, 4)]
        self.assertEqual(models[0], models[1])
        self.assertNotEqual(models[0], models[2])

    @needs_numpy
    def test_trace(self):
        settings = {"oscillators": "paper", "steps": 3000, "post_process": False}
        trace = oscsat.solve(random_clauses(20, 160), trace=64, **settings).trace
        self.assertTrue(32 <= len(trace.times) <= 64)
        self.assertEqual(trace.phases.shape, (len(trace.times), 20))
        self.assertTrue((trace.times[1:] > trace.times[:-1]).all())
        true = {n + 1 if level > 0.5 else -n - 1 for n, level in enumerate(trace.outputs[-1])}
        violated = sum(not true & set(clause) for clause in random_clauses(20, 160))
        self.assertEqual(trace.costs[-1], violated)

    def test_a_notebook_gets_the_report_as_text_in_a_frame(self):
        model = oscsat.Model()
        model.add_clauses(random_clauses(20, 160), 1)
        model.add_at_most(range(1, 21), 12)
        result = oscsat.solve(model, report=True, steps=200)
        self.assertEqual(len(result.model), 20)
        self.assertIn("<svg", result.report)
        self.assertEqual(result._repr_html_().count("<"), 2)
        self.assertIsNone(oscsat.solve([[1]])._repr_html_())
