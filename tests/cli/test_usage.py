import json
import re

from harness import DATA, CliTest

PICNIC = DATA / "picnic.wcnf"


class UsageTest(CliTest):
    def test_every_command_has_help(self):
        paths = [[]]
        for path in paths:
            shown = self.oscsat(*path, "--help").out
            self.assertIn(" ".join(["Usage: oscsat", *path]), shown)
            listed = re.findall(r"^  (\S+)", shown.partition("\nCommands:\n")[2], re.MULTILINE)
            paths += [[*path, name] for name in listed]
        self.assertIn(["generate", "max-cut"], paths)

    def test_the_help_of_solve_opens_with_a_dozen_options(self):
        shown = self.oscsat("solve", "--help").out
        sections = re.findall(r"^(\S.*):\n((?:  .*\n)+)", shown, re.MULTILINE)
        self.assertEqual([title for title, _ in sections[:2]], ["Arguments", "Common options"])
        self.assertEqual(len(re.findall(r"^  -", sections[1][1], re.MULTILINE)), 12)
        self.assertEqual(len(re.findall(r"^  --time-limit", shown, re.MULTILINE)), 1)

    def test_a_tuned_number_steers_the_search_and_is_recorded(self):
        self.oscsat("generate", "random", "-n", 200, "-m", 1400, "-o", "a.cnf")
        solve = ["solve", "a.cnf", "--steps", 50, "--json", "-"]
        usual = json.loads(self.oscsat(*solve).out)
        changed = json.loads(self.oscsat(*solve, "--set", "replica_variables=0").out)
        self.assertEqual(changed["settings"]["set"], {"replica_variables": 0})
        self.assertNotEqual(changed["solutions"][0]["values"], usual["solutions"][0]["values"])

    def test_version(self):
        self.assertRegex(self.oscsat("--version").out, r"\Aoscsat \d+\.\d+\.\d+\n\Z")

    def test_bad_usage_exits_2_and_says_why(self):
        for arguments, message in [
            ([], "Usage: oscsat"),
            (["slove"], "unknown command 'slove'"),
            (["solve"], "FILE is required"),
            (["solve", PICNIC, "--fast"], "unknown option '--fast'"),
            (["solve", PICNIC, "more"], "unexpected argument 'more'"),
            (["solve", PICNIC, "--seed"], "--seed"),
            (["solve", PICNIC, "--seed", "-1"], "--seed: '-1' is not a whole number"),
            (["solve", PICNIC, "--steps", "2e19"], "--steps: '2e19' is not a whole number"),
            (["solve", PICNIC, "--threads", "1e18"], "--threads: 1e18 is out of range"),
            (["solve", PICNIC, "--threads=0"], "--threads: 0 is out of range"),
            (["solve", PICNIC, "--time-limit", "nan"], "'nan' is not a number"),
            (["solve", PICNIC, "--memory-limit", "512"], "not a size with a unit"),
            (["solve", PICNIC, "--model", "best"], "not one of coupled, paper"),
            (["solve", PICNIC, "--feedback", "0"], "a parameter of --model paper"),
            (["solve", PICNIC, "--model", "paper", "--kernel", "event"], "of --model coupled"),
            (["solve", PICNIC, "--prove", "--no-sat"], "needs the SAT solver"),
            (["solve", PICNIC, "--set", "luck=1"], "--set: there is no tuned number 'luck'"),
            (["solve", PICNIC, "--set", "walk_sample=0"], "walk_sample must be from 1 to"),
            (["solve", PICNIC, "--set", "walk_sample"], "not NAME=VALUE"),
            ([PICNIC, "soon"], "'soon' is not a number"),
            (["generate", "max-cut", "-n", 4, "-m", 7], "at most 6 edges"),
            (["generate", "weighted", "-n", 4, "-m", 7, "--format", "cnf"], "cannot hold weights"),
        ]:
            with self.subTest(arguments):
                run = self.oscsat(*arguments, code=2)
                self.assertIn(message, run.err)
                self.assertEqual(run.out, "")

    def test_options_that_need_or_exclude_each_other(self):
        batch = ["batch", PICNIC, "--time-limit", 1, "--out", "rows.jsonl"]
        for arguments, message in [
            (["solve", PICNIC, "--frequency", 1], "--frequency needs --report"),
            (["circuit", "ppv", "--design=lc", "--injection=1e-6"], "--injection needs --check"),
            ([*batch, "--check"], "--check and --stop-at-best need --best-known"),
            ([*batch, "--stop-at-best"], "--check and --stop-at-best need --best-known"),
            ([*batch, "--sbatch=-x"], "--sbatch and --no-wait need --slurm"),
            ([*batch, "--no-wait"], "--sbatch and --no-wait need --slurm"),
            ([*batch, "--slurm", "--shard", "1/2"], "--slurm makes the shards itself"),
            ([*batch, "--slurm", "--no-wait", "--check", "--best-known", "a"], "--check has to"),
            ([*batch, "--name", ""], "--name: the value is empty"),
        ]:
            with self.subTest(arguments):
                self.assertIn(f"error: {message}", self.oscsat(*arguments, code=2).err)

    def test_only_the_last_value_of_an_option_counts(self):
        models = ("--model", "best", "--model", "paper")
        run = self.oscsat("solve", PICNIC, *models, "--steps", 1, "--json", "-")
        self.assertEqual(json.loads(run.out)["settings"]["model"], "paper")
        self.oscsat("solve", PICNIC, "--model", "paper", "--model", "best", code=2)

    def test_whole_numbers_keep_all_their_bits(self):
        flags = ["--steps", "1e18", "--seed", "1.8446744073709551615e19"]
        flags += ["--target", "9007199254740993.0", "--memory-limit", "9007199254740993B"]
        settings = json.loads(self.oscsat("solve", PICNIC, *flags, "--json", "-").out)["settings"]
        self.assertEqual(
            [settings[name] for name in ("steps", "seed", "target", "memory_limit")],
            [10**18, 2**64 - 1, 2**53 + 1, 2**53 + 1],
        )

    def test_every_command_spells_its_output_flag_alike(self):
        spellings = re.findall(r"`-o, (--\w+)", self.oscsat("manual", "markdown").out)
        self.assertEqual(set(spellings), {"--out"})

    def test_a_seed_gives_the_same_instance_in_every_release(self):
        paths = list((DATA / "generated").iterdir())
        self.assertGreater(len(paths), 10)
        for path in paths:
            with self.subTest(path.name):
                content = path.read_text()
                command = content.splitlines()[0].split()[2:]
                form = "auto" if "\np " in content else "headerless"
                self.assertEqual(self.oscsat(*command, "--format", form).out, content)
