"""What `--proof` writes, judged by VeriPB alone. OSCSAT_PROOFS sets how many random formulas."""

import itertools
import json
import os
import random
import re
import resource
import shutil
import signal
import subprocess
import unittest

from harness import DATA, OSCSAT, CliTest

COUNT = int(os.environ.get("OSCSAT_PROOFS", 120))
METHODS = ["cores", "relaxation", "learning"]


def random_wcnf(pick, most=2**56):
    variables = pick.choice([1, 4, 8, 14, 25])
    heaviest = pick.choice([1, 1, 9, 1000, 2**40, most])
    quirky = pick.random() < 0.5
    lines = []
    for _ in range(pick.randint(0, 5 * variables)):
        length = pick.choice([0] + [1, 2, 2, 3, 3] * 6 if quirky else [1, 2, 2, 3])
        hard = pick.random() < 0.3 and (length > 1 or pick.random() < 0.1)
        weight = (
            "h" if hard else pick.choice([heaviest, pick.randint(0 if quirky else 1, heaviest), 1])
        )
        literals = [pick.choice([-1, 1]) * pick.randint(1, variables) for _ in range(length)]
        if hard and length == 2 and not quirky:
            literals = [-abs(each) for each in literals]
        lines.append(" ".join(map(str, [weight, *literals, 0])))
    lines += pick.sample(lines, min(len(lines), 2 * quirky))
    return "".join(f"{line}\n" for line in lines)


def in_parts(pick, make):
    """Several formulas on variables of their own."""
    texts = []
    for part in range(pick.randint(1, 4)):
        if make is random_opb:
            texts.append(re.sub(r"x(\d+)", rf"x{part + 1}0\1", make(pick)))
        else:
            texts.append(re.sub(r"(?<= )(-?)([1-9]\d*)", rf"\g<1>{part + 1}0\2", make(pick, 2**40)))
    whole = "".join(texts)
    goal = "".join(re.findall(r"m..: (.*);\n", whole))
    return f"min: {goal};\n" * bool(goal) + re.sub(r"m..: .*\n", "", whole)


def random_opb(pick):
    variables = pick.choice([3, 8, 16, 30])
    largest = pick.choice([1, 9, 1000, 2**40])

    def terms(count):
        return [
            (
                pick.choice([-1, 1, 1]) * pick.randint(1, largest),
                pick.choice(["", "", "~"]),
                pick.randint(1, variables),
            )
            for _ in range(count)
        ]

    def spelled(sum_of):
        return "".join(f"{factor:+} {sign}x{number} " for factor, sign, number in sum_of)

    lines = [f"{pick.choice(['min', 'max'])}: {spelled(terms(2 * variables))};"] * (
        pick.random() < 0.85
    )
    point = [pick.random() < 0.5 for _ in range(variables + 1)]
    for _ in range(pick.randint(1, 6)):
        row = terms(pick.randint(1, variables))
        level = sum(factor * (point[number] != bool(sign)) for factor, sign, number in row)
        symbol = pick.choice([">=", ">=", "<=", "="] if largest < 10 else [">=", "<="])
        lines.append(f"{spelled(row)}{symbol} {level + pick.choice([0, 0, 0, 0, 1, -largest])} ;")
    return "".join(f"{line}\n" for line in lines)


@unittest.skipUnless(shutil.which("veripb"), "needs veripb")
class Certificates(CliTest):
    def verdict(self, name, proof="p.pbp"):
        command = ["veripb", name, proof]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        found = re.search("^s VERIFIED (.*)", done.stdout, re.MULTILINE)
        return found[1] if found and done.returncode == 0 else f"rejected: {done.stderr}"

    def certify(self, name, *flags):
        run = self.oscsat("solve", name, "--proof", "p.pbp", "--json", "-", *flags)
        return json.loads(run.out)

    def expected(self, result):
        if result["instance"].get("decision"):
            return {"optimum": "SATISFIABLE", "unsatisfiable": "UNSATISFIABLE"}.get(
                result["status"], "NO CONCLUSION"
            )
        if result["status"] == "unsatisfiable":
            return "BOUNDS INF <= obj <= INF"
        sign = -1 if result["instance"].get("objective", {}).get("sense") == "max" else 1
        bound = sign * int(result.get("bound_text", result["lower_bound"]))
        best = (
            "INF"
            if result["cost"] is None
            else sign * int(result.get("value_text", result["cost"]))
        )
        return f"BOUNDS {bound} <= obj <= {best}"

    def test_random_formulas_as_they_are_given(self):
        for seed in range(COUNT):
            pick = random.Random(seed)
            name, content = (
                ("f.opb", random_opb(pick)) if seed % 3 == 2 else ("f.wcnf", random_wcnf(pick))
            )
            self.write(name, content)
            # Each method alone, all together, and from poor answers with little time.
            flags = [
                f"--set=certify_by_{each}=0"
                for each in pick.sample(METHODS, pick.choice([0, 2, 2]))
            ]
            cut_short = pick.random() < 0.3
            with self.subTest(seed=seed, flags=flags, content=content[:2000]):
                result = self.certify(
                    name, *flags, *(["--steps", 1] if cut_short else ["--time-limit", 5])
                )
                self.assertEqual(self.verdict(name), self.expected(result))
                if not flags and not cut_short:
                    self.assertIn(result["status"], ["optimum", "unsatisfiable"])

    def test_parts_by_each_method(self):
        framed = set()
        for seed in range(COUNT // 2):
            pick = random.Random(seed)
            name, make = ("f.opb", random_opb) if seed % 4 == 3 else ("f.wcnf", random_wcnf)
            self.write(name, in_parts(pick, make))
            method = METHODS[seed % 3]
            flags = [f"--set=certify_by_{each}={1e-6 * (each == method)}" for each in METHODS]
            with self.subTest(seed=seed, method=method):
                result = self.certify(name, *flags, "--time-limit", 2)
                self.assertEqual(self.verdict(name), self.expected(result))
                if "@p1s0 red" in (self.folder / "p.pbp").read_text():
                    framed.add(method)
        self.assertEqual(framed, set(METHODS))

    def test_cores_see_sums_through_their_encoding(self):
        items = range(1, 13)
        self.write(
            "f.opb",
            f"min: {''.join(f'+{item % 5 + 1} x{item} ' for item in items)};\n"
            f"{''.join(f'+{item} x{item} ' for item in items)}>= 40 ;\n",
        )
        flags = [f"--set=certify_by_{each}=0" for each in ["relaxation", "learning", "parts"]]
        self.assertEqual(self.certify("f.opb", *flags)["status"], "optimum")
        self.assertEqual(self.verdict("f.opb"), "BOUNDS 9 <= obj <= 9")

    def test_a_changed_step_is_rejected(self):
        self.oscsat(
            "convert", DATA / "generated/independent-set.wcnf", "--to", "checked", "-o", "f.wcnf"
        )
        result = self.certify(
            "f.wcnf",
            *(f"--set=certify_by_{each}=0" for each in ["relaxation", "learning", "parts"]),
        )
        self.assertEqual(result["status"], "optimum")
        self.assertIn(
            "the optimal cost is", self.oscsat("verify", "f.wcnf", "--proof", "p.pbp").out
        )
        proof = (self.folder / "p.pbp").read_text()
        for pattern, changed in [
            (r"(rup .*>=) 1;", r"\1 2;"),
            (r"(?s)(@s\d+) pol [^;]*", r"\1 rup >= 0"),
        ]:
            self.write("bad.pbp", re.sub(pattern, changed, proof, count=1))
            self.assertRegex(self.verdict("f.wcnf", "bad.pbp"), "^rejected")
            self.assertIn(
                "rejects the proof",
                self.oscsat("verify", "f.wcnf", "--proof", "bad.pbp", code=1).err,
            )

    def test_other_forms_are_checked_through_their_conversion(self):
        files = {
            "f.cnf": ("p cnf 2 3\n1 2 0\n-1 0\n-2 0\n", "cost is 1"),
            "f.qubo": ("# offset=1.5\n1 1 1\n1 2 -3\n2 2 1\n3 3 1\n", "energy is 0.5"),
            "f.wbo": (
                "soft: 9 ;\n[2] +1 x1 +2 x2 = 1 ;\n[3] +1 x1 x2 >= 1 ;\n+1 x1 +1 x2 +1 x3 != 2 ;\n",
                "cost is 2",
            ),
            "f.lp": (
                "max\n 2.5 x + y + 1\nst\n 3 x + 2 y <= 140\nbounds\n x <= 45\n"
                " y <= 9\ngen\n x y\nend",
                "objective is 115.5",
            ),
            "f.opb": (
                "min: 3 ab +2 cd -1 ;\n+2 ab +1 cd +1 ef >= 2 ;\n",
                "objective is 1 (checked against the file",
            ),
        }
        for name, (content, shown) in files.items():
            self.write(
                "out", self.oscsat("solve", self.write(name, content), "--proof", "p.pbp").out
            )
            self.assertIn(shown, self.oscsat("verify", name, "out", "--proof", "p.pbp").out)

    def hard_formula(self):
        self.oscsat(
            "generate", "random", "-n", 300, "-m", 3000, "--format", "headerless", "-o", "f.wcnf"
        )

    def test_a_signal_leaves_a_proof_of_the_bounds(self):
        self.hard_formula()
        process = self.start("solve", "f.wcnf", "--proof", "p.pbp", "--json", "r.json")
        next(line for line in process.stdout if line.startswith("c LB"))
        process.send_signal(signal.SIGINT)
        self.write("out", process.stdout.read())
        self.assertEqual(process.wait(), 0)
        result = json.loads((self.folder / "r.json").read_text())
        self.assertEqual(self.verdict("f.wcnf"), self.expected(result))
        self.write("out", (self.folder / "out").read_text().replace("SATISFIABLE", "OPTIMUM FOUND"))
        self.assertIn(
            "does not show", self.oscsat("verify", "f.wcnf", "out", "--proof", "p.pbp", code=1).err
        )

    def test_steps_after_the_last_bound_are_left_out(self):
        clauses = self.oscsat("generate", "random", "-n", 60, "-m", 600, "--format", "headerless")
        self.write("f.wcnf", f"{clauses.out}1 61 0\n1 62 0\nh -61 -62 0\n")
        others = [f"--set=certify_by_{each}=0" for each in ["cores", "learning", "parts"]]
        sizes = set()
        for steps in (100_000, 200_000):
            result = self.certify("f.wcnf", *others, "--no-sat", "--steps", steps)
            self.assertGreater(result["lower_bound"], 0)
            self.assertEqual(self.verdict("f.wcnf"), self.expected(result))
            sizes.add((self.folder / "p.pbp").stat().st_size)
        self.assertEqual(len(sizes), 1)

    def test_a_full_disk_leaves_the_answer(self):
        self.hard_formula()
        done = subprocess.run(
            [OSCSAT, "solve", "f.wcnf", "--proof", "p.pbp"],
            cwd=self.folder,
            capture_output=True,
            text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000)),
            check=False,
        )
        self.assertEqual(done.returncode, 1)
        self.assertIn("there is no proof: ", done.stderr)
        self.assertIn("s SATISFIABLE\nv ", done.stdout)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["f.wcnf"])

    def test_an_optimum_without_a_certificate_is_not_claimed(self):
        self.write(
            "f.wcnf", "".join(f"1 {a} {b} 0\n" for a, b in itertools.product((1, -1), (2, -2)))
        )
        run = self.oscsat(
            "solve",
            "f.wcnf",
            "--proof",
            "p.pbp",
            *(f"--set=certify_by_{each}=0" for each in [*METHODS, "parts"]),
        )
        self.assertEqual(run.status, "SATISFIABLE")
        self.assertIn("c not certified: ", run.out)
        self.assertEqual(self.verdict("f.wcnf"), "BOUNDS 0 <= obj <= 1")
