"""`commdet site`."""

import argparse
from pathlib import Path
from typing import Any

from commdet.commands import inputs, running
from commdet.core.errors import InputError
from commdet.core.locations import LESSONS
from commdet.core.phrases import count
from commdet.course.lessons import lessons_in


def add(commands: Any) -> None:
    """Declare the command."""
    parser = commands.add_parser("site", help="write the lessons as a site that needs no server")
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="where to write it")
    parser.add_argument(
        "--lessons", type=Path, default=LESSONS, metavar="DIR", help="your own Markdown lessons"
    )
    running.add_own_file(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    """Write the site, and name each mistake in the lessons."""
    from commdet.course.site import INDEX, write_site
    from commdet.workspace import catalogue

    lessons = lessons_in(options.lessons)
    if options.algorithms is not None:
        catalogue.add_file(options.algorithms)
        if problem := catalogue.refresh(patient=True):
            raise InputError(problem)
    print(f"Working out the views of {count(len(lessons), 'lesson')}.", flush=True)
    write_site(options.folder, lessons, lambda note: inputs.tell([note]))
    print(f"Done. Open {options.folder / INDEX}, or copy the folder to any web space.")
