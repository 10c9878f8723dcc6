#!/usr/bin/env python3
"""Start commdet from a clone, with nothing but Python installed.

    python3 run.py [OPTIONS]         open the app; --help lists the options
    python3 run.py test [OPTIONS]    run the tests; the options go to pytest

The first start makes .venv and installs into it. Later ones need no internet.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
NEEDED = (3, 11)


def main(arguments: "list[str]") -> int:
    """Set up what is missing, then hand over to the app or to pytest."""
    if sys.version_info[:2] < NEEDED:
        sys.exit(f"commdet needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    # The install leaves compiling to first use. Without bytecode, every start would repeat it.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    make_environment()
    install("requirements.txt")
    if arguments[:1] == ["test"]:
        install("requirements-dev.txt")
        os.chdir(ROOT)
        return hand_over(["-m", "pytest", "-n", "2", "--dist", "worksteal", *arguments[1:]])
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [str(ROOT), os.getenv("PYTHONPATH")]))
    # -P keeps the current folder off the path, or a student's `random.py` would hide Python's.
    return hand_over(["-P", "-m", "commdet", "app", *arguments])


def make_environment() -> None:
    """Make .venv, unless a working one is there."""
    has_pip = [str(PYTHON), "-c", "import pip"]
    if PYTHON.exists() and subprocess.call(has_pip, stderr=subprocess.DEVNULL) == 0:
        return
    print("Making .venv", flush=True)
    if subprocess.call([sys.executable, "-m", "venv", "--clear", str(VENV)]):
        sys.exit("Could not make .venv. On Debian and Ubuntu, install python3-venv and try again.")


def install(requirements: str) -> None:
    """Install a list of requirements, unless this very list is installed already."""
    listed, stamp = ROOT / requirements, VENV / f"{requirements}.installed"
    digest = hashlib.sha256(listed.read_bytes()).hexdigest()
    if stamp.exists() and stamp.read_text() == digest:
        return
    print(f"Installing {requirements}. This takes a few minutes, once.", flush=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--no-input", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--quiet", "--no-compile", "-r", str(listed)]):
        sys.exit("The install failed, for the reason above. It needs the internet the first time.")
    stamp.write_text(digest)


def hand_over(arguments: "list[str]") -> int:
    """Run the environment's Python in place of this one, so that signals reach it."""
    command = [str(PYTHON), *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    try:
        return subprocess.call(command)
    except KeyboardInterrupt:
        return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
