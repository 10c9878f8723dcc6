"""The picture of a result, with its legend and the details of each node."""

from collections.abc import Callable
from typing import NamedTuple

from commdet.core.phrases import count
from commdet.metrics import report
from commdet.views import colours, picture
from commdet.views.node_scores import SCORE_TITLES, Score
from commdet.views.outcome import Known, Outcome
from commdet.views.picture import Json
from commdet.views.stage import Stage


class Look(NamedTuple):
    """What colour and size stand for, and whether to ring disagreements with the known groups."""

    colour: str = "community"
    size: str = "degree"
    disagree: bool = False


def view(
    stage: Stage, outcome: Outcome, known: Known | None, look: Look, score: Callable[[str], Score]
) -> Json:
    """The view. `score` gives a node score by its name."""
    result, net = outcome.result, outcome.result.network
    titles = picture.community_titles(result)
    found = picture.by_community(
        result.cover, outcome.shades, titles, "Communities", "In no community"
    )
    facts = [{"name": x.title, "values": x.texts} for x in map(score, SCORE_TITLES)]
    paint, rings, captions = None, None, list(result.notes)
    if known is not None:
        groups = [", ".join(known.names[g] for g in held) for held in known.cover.by_node()]
        facts.insert(0, {"name": "Known group", "values": groups})
        if unknown := int((known.cover.memberships == 0).sum()):
            captions.append(f"Agreement leaves out {count(unknown, 'node')} with no known group.")
        if look.colour == "groups":
            shades = colours.matched(known.cover, result.cover, outcome.shades)
            paint = picture.by_community(
                known.cover, shades, known.names, "Known groups", "No known group"
            )
        if look.disagree:
            nodes = report.misplaced(result.cover, known.cover)
            rings = {"nodes": nodes, "name": "Disagree with known groups"}
    if look.colour in SCORE_TITLES:
        paint = picture.by_score(score(look.colour))
    if stage.part is not None:
        facts.append({"name": "Degree in all", "values": list(map(str, net.degree))})
        captions.insert(0, "Edges to nodes outside the picture are not drawn.")
    sizes = None
    if look.size != "equal":
        sizes = picture.sizes(net.degree if look.size == "degree" else score(look.size).values)
    return stage.view(
        "explore",
        found=found,
        paint=paint,
        sizes=sizes,
        rings=rings,
        facts=facts,
        captions=captions,
        warnings=result.warnings,
    )
