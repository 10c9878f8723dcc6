"""The large networks in the folder that COMMDET_TEST_DATA names."""

import os
import sys
from pathlib import Path

import commdet


def large(name: str) -> commdet.Network:
    """A network, with its planted groups if it has any."""
    if "COMMDET_TEST_DATA" not in os.environ:
        sys.exit("Set COMMDET_TEST_DATA to the folder that holds networks/.")
    folder = Path(os.environ["COMMDET_TEST_DATA"], "networks")
    groups = folder / f"{name}.groups.gz"
    return commdet.read(folder / f"{name}.edges.gz", nodes=groups if groups.exists() else None)
