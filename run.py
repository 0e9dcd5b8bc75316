"""Runs cardan from a checkout, with nothing but Python: the first call sets up an environment beside this file.

python run.py select ...   any cardan command
python run.py test         the tests; further words go to pytest
python run.py lint         ruff, mypy and the direction of the imports
python run.py benchmark    the figures of docs/performance.md
python run.py reference    writes docs/rules.md from rules/
python run.py translations adds new texts to the gettext catalogues
python run.py mutate       changes each constant and comparison of rules/, and expects a test to fail
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv-{}.{}".format(*sys.version_info)
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(SCRIPTS / "python")
# The extra that each task needs, and its commands.
TASKS = {
    "test": ("test", [[PYTHON, "-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile"]]),
    "lint": (
        "lint",
        [
            [PYTHON, "-m", "ruff", "check"],
            [PYTHON, "-m", "ruff", "format", "--check"],
            [PYTHON, "-m", "mypy"],
            [str(SCRIPTS / "lint-imports")],
        ],
    ),
    "benchmark": ("benchmark", [[PYTHON, "benchmarks/run.py"]]),
    "reference": ("", [[PYTHON, "tools/rule_reference.py"]]),
    "translations": ("", [[PYTHON, "tools/translations.py"]]),
    "mutate": ("test", [[PYTHON, "tools/mutate_rules.py"]]),
}


def set_up(extra: str) -> None:
    """Installs once, and again when the dependencies change or the folder moves."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extra or 'cardan'}"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Setting up {ENVIRONMENT.name}. This takes a minute, once.", file=sys.stderr)
    try:
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError, SystemExit):
        sys.exit("Python cannot make an environment here. On Debian and Ubuntu, install python3-venv.")
    install = [PYTHON, "-m", "pip", "install", "--quiet", "--editable", f".[{extra}]" if extra else "."]
    done = subprocess.run(install, cwd=ROOT, capture_output=True, text=True, errors="replace")
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}The installation failed. It needs to reach the Python package index.")
    stamp.write_text(wanted)


def main(words: list) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("cardan needs Python 3.11 or later.")
    if not words:
        print(__doc__)
        return 0
    if words[0] not in TASKS:
        set_up("")
        return subprocess.call([PYTHON, "-m", "cardan", *words])
    extra, commands = TASKS[words[0]]
    set_up(extra)
    return max(abs(subprocess.call([*command, *words[1:]], cwd=ROOT)) for command in commands)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
