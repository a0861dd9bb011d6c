import bz2
import gzip
import lzma
import subprocess

from harness import CliTest

# Long enough for several buffers. The only answer is 10, at a cost of 30000.
INSTANCE = ("h 1 0\nh -2 0\n" + "".join(f"c {n * n}\n3 -1 2 0\n" for n in range(10000))).encode()


def zstd(data):
    return subprocess.run(["zstd", "-c"], input=data, capture_output=True, check=True).stdout


COMPRESSORS = {"gzip": gzip.compress, "xz": lzma.compress, "bzip2": bz2.compress, "zstd": zstd}


class InputTest(CliTest):
    def cost(self, path, stdin=b""):
        return self.oscsat("solve", path, "--target", 30000, stdin=stdin).cost

    def test_reads_compressed_data_under_any_name_and_from_a_pipe(self):
        for name, compress in COMPRESSORS.items():
            with self.subTest(name):
                self.write("plain.txt", compress(INSTANCE))
                self.assertEqual(self.cost("plain.txt"), 30000)
                in_parts = compress(INSTANCE[:1001]) + compress(INSTANCE[1001:])
                self.assertEqual(self.cost("-", in_parts), 30000)
                wide = compress(INSTANCE.decode().encode("utf-16"))
                self.assertEqual(self.cost("-", wide), 30000)
                self.assertEqual(self.cost("-", compress(b"")), 0)

    def test_refuses_truncated_and_damaged_archives(self):
        for name, compress in COMPRESSORS.items():
            for data in (INSTANCE, b"h 1 0\n"):
                packed = compress(data)
                cuts = [packed[:size] for size in (8, 14, len(packed) // 2, len(packed) - 2)]
                for broken in [*cuts, packed[:-6] + bytes(b ^ 1 for b in packed[-6:])]:
                    with self.subTest(name, size=len(broken), whole=len(packed)):
                        run = self.oscsat("solve", "-", stdin=broken, code=1)
                        self.assertRegex(run.err, rf"<stdin>:\d+: the {name} data is truncated or")
                        self.assertEqual(run.out, "")

    def test_bad_input_exits_1_with_file_line_and_cause(self):
        self.write("a.cnf", "p cnf 2 1\n1 x 0\n")
        self.assertIn("a.cnf:2: stray word 'x'", self.oscsat("solve", "a.cnf", code=1).err)
        self.assertIn("b.cnf: cannot open: No such file", self.oscsat("b.cnf", 1, code=1).err)
        self.assertIn(".: this is a folder", self.oscsat("solve", ".", code=1).err)

    def test_warns_of_a_wrong_header_unless_quiet(self):
        run = self.oscsat("solve", "-", stdin="p cnf 1 2\n1 0\n")
        self.assertIn("warning: <stdin>:1: the header declares 2 clauses", run.err)
        self.assertEqual(self.oscsat("solve", "-", "-q", stdin="p cnf 1 2\n1 0\n").err, "")

    def test_the_format_flag_settles_a_headerless_file(self):
        self.assertIn("--format", self.oscsat("solve", "-", stdin="2 1 0\n", code=1).err)
        for form, variables in (("cnf", 2), ("wcnf", 1)):
            run = self.oscsat("solve", "-", "--format", form, stdin="2 1 0\n")
            self.assertEqual(len(run.values), variables)

    def test_refuses_to_read_past_the_memory_limit(self):
        run = self.oscsat("solve", "-", "--memory-limit", "100K", stdin=INSTANCE, code=1)
        self.assertRegex(run.err, r"<stdin>:\d+: .* memory limit")
