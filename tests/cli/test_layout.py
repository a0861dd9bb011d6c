"""The folders of src/ against their table in docs/architecture.md."""

import re
import unittest

from harness import ROOT

SOURCE = ROOT / "src"
TABLE = re.findall(r"^\| `src/([a-z/]+)/`", (ROOT / "docs/architecture.md").read_text(), re.M)


def rank(path):
    """The row of the folder that holds `path`. Subfolders without a row belong to their parent."""
    rows = [row for row, folder in enumerate(TABLE) if path.startswith(folder + "/")]
    return max(rows, key=lambda row: len(TABLE[row]), default=None)


def includes(path):
    return re.findall(r'^#\s*include "([^"]+)"', path.read_text(), re.M)


class LayoutTest(unittest.TestCase):
    def test_each_folder_includes_only_earlier_ones(self):
        sources = sorted(SOURCE.rglob("*.[ch]pp"))
        self.assertGreater(len(sources), 100)
        for source in sources:
            name = source.relative_to(SOURCE).as_posix()
            self.assertIsNotNone(rank(name), f"{name} is in no folder of the table")
            for header in includes(source):
                self.assertNotIn("..", header, name)
                if (SOURCE / header).exists():
                    self.assertLessEqual(rank(header), rank(name), f"{name} includes {header}")

    def test_the_table_has_no_folder_that_is_gone(self):
        self.assertEqual([folder for folder in TABLE if not (SOURCE / folder).is_dir()], [])

    def test_public_headers_include_no_private_one(self):
        for header in (ROOT / "include/oscsat").iterdir():
            self.assertEqual([name for name in includes(header) if "oscsat/" not in name], [])
