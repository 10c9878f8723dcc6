"""The `commdet` command."""

import argparse
import sys
from collections.abc import Sequence

from commdet import __version__
from commdet.errors import InputError


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command. With none, open the app."""
    options = _parser().parse_args(
        list(sys.argv[1:] if arguments is None else arguments) or ["app"]
    )
    try:
        options.run(options)
    except InputError as error:
        print(f"commdet: {error}", file=sys.stderr)
        return 2
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="commdet", description="Explore the communities in a network."
    )
    parser.add_argument("--version", action="version", version=f"commdet {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    app = commands.add_parser("app", help="open the explorer in a browser (the default)")
    app.add_argument("--port", type=int, metavar="N", help="default: the first free from 8501")
    app.add_argument("--host", default="127.0.0.1", metavar="H", help="default: this machine only")
    app.add_argument("--no-browser", action="store_true", help="only print the address")
    app.set_defaults(run=_app)
    return parser


def _app(options: argparse.Namespace) -> None:
    from commdet.ui.server import serve

    serve(options.host, options.port, browser=not options.no_browser)
