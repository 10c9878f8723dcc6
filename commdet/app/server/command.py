"""`commdet app`."""

import argparse
from pathlib import Path
from typing import Any

from commdet.commands import inputs, running
from commdet.course.lessons import lessons_in


def add(commands: Any) -> None:
    """Declare the command."""
    parser = commands.add_parser("app", help="open the explorer in a browser (the default)")
    parser.add_argument("--port", type=int, metavar="N", help="default: the first free from 8501")
    parser.add_argument(
        "--host", default="127.0.0.1", metavar="H", help="default: this machine only"
    )
    parser.add_argument(
        "--base-path", metavar="PATH", help="serve below this path, as behind a proxy"
    )
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    parser.add_argument("--lessons", type=Path, metavar="FOLDER", help="your own Markdown lessons")
    running.add_own_file(parser)
    inputs.add_network(parser, required=False)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    """Read the file, if any, so that a bad one is refused before the server starts."""
    from commdet.workspace.jobs import lanes

    lanes.start_early()  # on the core that is idle while this process imports Streamlit
    from commdet.app.server.launch import serve
    from commdet.workspace import catalogue, uploads

    if options.algorithms is not None:
        catalogue.add_file(options.algorithms)
    if options.lessons is not None:
        lessons_in(options.lessons)
        uploads.teach_from(options.lessons)
    if inputs.is_sample(options) and not options.nodes and not inputs.corrections(options).given():
        uploads.start_with(options.file)
    elif options.file is not None:
        network, nodes = inputs.files(options)
        upload = uploads.Upload.read(uploads.Attempt(network, nodes, inputs.corrections(options)))
        inputs.tell(upload.network.notes)
        uploads.start_with(upload)
    serve(options.host, options.port, not options.no_browser, options.base_path)
