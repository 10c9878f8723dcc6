"""`commdet replay`."""

import argparse
from typing import Any

from commdet.algorithms.steps import replay
from commdet.commands import inputs, outputs, running
from commdet.core.parameters import parse_pairs
from commdet.core.phrases import count


def add(commands: Any) -> None:
    """Declare the command."""
    parser = commands.add_parser("replay", help="tell a run step by step, or save a player for it")
    running.add_algorithm(parser)
    parser.add_argument("--ask", action="store_true", help='start the player with "Ask first" on')
    parser.add_argument("-o", "--output", metavar="OUT.html", help="default: print the sentences")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    """Read, record, write."""
    from commdet.views.show import show

    algorithm = running.chosen_algorithm(options)
    outputs.check_writable(options.output)
    with running.stoppable():
        net = inputs.reading(options).network
        parameters = parse_pairs(algorithm.parameters, options.parameter, algorithm.name, net)
        steps = replay(net, algorithm, seed=options.seed, **parameters)
        view = show(steps, ask=options.ask) if options.output else None
    if view is None:
        print(*(step.text for step in steps), sep="\n")
    else:
        view.save(options.output)
    inputs.tell([*net.notes, f"Recorded {count(len(steps), 'step')} on {net.summary}."])
