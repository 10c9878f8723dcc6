"""The networks on which pictures are judged, each laid out once."""

from functools import cache

import commdet
from commdet.views.layout import layout
from tests.support import test_data

REAL = {
    "got": ["more-files/got-edges.csv"],
    "marvel": ["more-files/marvel-unimodal-edges.csv"],
    "quakers": ["more-files/quaker-edges.csv", "more-files/quaker-nodes.csv"],
    "email": ["networks/email.edges.gz"],
}


@cache
def laid_out(name):
    """Leiden's result on a sample or one of the real networks, and the usual positions."""
    if name in REAL:
        edges, *nodes = map(test_data, REAL[name])
        net = commdet.read(edges, nodes=nodes[0] if nodes else None)
    else:
        net = commdet.load(name)
    return commdet.detect(net, "leiden"), layout(net)
