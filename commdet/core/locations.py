"""Where the app's scripts and the samples are: beside the package, or in a wheel inside it."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent
APP = ROOT / "app.py"
DATA = ROOT / "data"
LESSONS = ROOT / "lessons"
