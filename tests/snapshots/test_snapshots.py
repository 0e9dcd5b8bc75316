"""The program's own earlier output. These show that something changed, not that it is right."""

import os
import re
from pathlib import Path

import pytest

from support import EXAMPLES

COMMANDS = {
    "pump": ("select --explain", EXAMPLES / "pump.yaml"),
    "infeasible": ("select", EXAMPLES / "pump.yaml", "speed=2800 angle=8"),
    "truck": ("select", EXAMPLES / "truck-4x2.yaml"),
    "compare": ("compare", EXAMPLES / "rolling-mill.yaml"),
}


@pytest.mark.parametrize("name", COMMANDS)
def test_text(run, name):
    text = re.sub(r"^cardan \d.*\n", "", run(*COMMANDS[name]).out, flags=re.MULTILINE)
    path = Path(__file__).with_name(f"{name}.txt")
    if os.environ.get("CARDAN_UPDATE_SNAPSHOTS"):
        path.write_text(text, encoding="utf-8")
    assert text == path.read_text(encoding="utf-8")
