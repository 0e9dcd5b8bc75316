"""Changes each constant and comparison of rules/ in turn, and lists the changes that no test notices.

Each change runs in a fork of this process, on a copy of the rules. It needs Linux or macOS.
"""

import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from itertools import compress
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

import pytest
import yaml

from cardan.read.files import bundled

# No snapshot and no generated page: any change at all would fail those.
TESTS = [
    f"tests/method/test_{name}.py"
    for name in (
        "ranges",
        "plausibility",
        "formulas_and_units",
        "edges",
        "doubt",
        "log_keys",
        "vehicles",
        "kinematics",
        "published_cases",
        "whole_shaft",
    )
]
TESTS += [f"tests/tasks/test_{name}.py" for name in ("advice", "choices", "logs", "everyday_words")]
TESTS.append("tests/search/test_selection.py")
LAST_TO_NOTICE = get_context("fork").Value("i", 0)
FORMULA_KEYS = {"formula", "when", "demand", "capacity", "default", "requires", "no_issue"}
NUMBER_KEYS = {"min", "max", "above", "below", "step", "usual", "figures"}
OTHER_COMPARISONS = {"<": ["<=", ">"], "<=": ["<", ">"], ">": [">=", "<"], ">=": [">", "<"], "==": ["!="], "!=": ["=="]}
TOKEN = re.compile(r"(?<![\w.'])\d+(?:\.\d+)?(?:e\d+)?(?![\w.'])|(?<= )(?:[<>=!]=|[<>])(?= )")


class Mutant(NamedTuple):
    file: str
    start: int
    old: str
    new: str


def scalars(node: yaml.Node, key: str = "", kind: str = "") -> Iterator[tuple[yaml.Node, bool]]:
    """The scalars that hold the method, and whether each must stay a whole number."""
    if isinstance(node, yaml.MappingNode):
        kind = next((value.value for name, value in node.value if name.value == "kind"), "")
        for name, value in node.value:
            if name.value != "examples":
                yield from scalars(name, key) if key == "requires" else scalars(value, name.value, kind)
    elif isinstance(node, yaml.SequenceNode):
        for item in node.value:
            yield from scalars(item, key, kind)
    elif key in FORMULA_KEYS | NUMBER_KEYS:
        yield node, kind == "integer" or "cylinders" in node.value


def mutants() -> Iterator[Mutant]:
    for path in sorted(bundled.RULES.glob("*.yaml")):
        text = path.read_text(encoding="utf-8")
        for node, is_whole in scalars(yaml.compose(text)):
            for token in TOKEN.finditer(text, node.start_mark.index, node.end_mark.index):
                old, counts = token[0], is_whole or re.search(r"\bsections [<>=]+ $", text[: token.start()][-20:])
                changed = OTHER_COMPARISONS.get(old) or [
                    str(int(old) + 1) if counts else f"{float(old) * 1.01 or 0.01:.10g}"
                ]
                yield from (Mutant(path.name, token.start(), old, new) for new in changed)


def survives(mutant: Mutant | None, all_seeds: bool) -> bool:
    os.environ["CARDAN_ALL_SEEDS"] = "1" if all_seeds else ""
    with tempfile.TemporaryDirectory() as folder:
        bundled.RULES = shutil.copytree(bundled.RULES, Path(folder, "rules"))
        if mutant:
            path = bundled.RULES / mutant.file
            text = path.read_text(encoding="utf-8")
            path.write_text(
                text[: mutant.start] + mutant.new + text[mutant.start + len(mutant.old) :], encoding="utf-8"
            )
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        # One file at a time, and first the one that noticed the last change, which will mostly notice its neighbour.
        for at in dict.fromkeys([LAST_TO_NOTICE.value, *range(len(TESTS))]):
            if pytest.main([TESTS[at], "-x", "--assert=plain", "--tb=no", "-p", "no:cacheprovider"]):
                LAST_TO_NOTICE.value = at
                return False
        return True


def main() -> int:
    # Imported before the forks, so that each starts warm. The rules are not read until a test asks for them.
    import hypothesis  # noqa: F401
    import pandas  # noqa: F401

    import cardan.cli  # noqa: F401

    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    changes = [each for each in mutants() if not sys.argv[1:] or each.file in sys.argv[1:]]
    survivors = changes
    with get_context("fork").Pool(maxtasksperchild=1) as pool:
        # The few seeds notice most changes, and far sooner.
        for all_seeds in (False, True):
            if survivors and not pool.apply(survives, [None, all_seeds]):
                sys.exit("The tests fail without any change. Mend that first.")
            survivors = list(compress(survivors, pool.imap(partial(survives, all_seeds=all_seeds), survivors)))
    for each in survivors:
        line = (bundled.RULES / each.file).read_text(encoding="utf-8").count("\n", 0, each.start) + 1
        print(f"rules/{each.file}, line {line}: no test notices {each.new} for {each.old}")
    print(f"{len(changes) - len(survivors)} of {len(changes)} changes were noticed.")
    return bool(survivors)


if __name__ == "__main__":
    sys.exit(main())
