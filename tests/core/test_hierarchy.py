from itertools import pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from commdet import InputError, detect, load, metrics
from commdet.core.cover import Cover
from commdet.metrics.curves import nmi_curve
from tests.support import covers, graphs

TREES = st.sampled_from(["iglp-we", "iglp-dp", "fast-greedy", "walktrap", "girvan-newman"])


@given(graphs(), TREES)
def test_each_level_splits_one_community_of_the_last(graph, name):
    hierarchy = detect(graph, name).hierarchy
    cuts = [set(hierarchy.cut(k).communities) for k in hierarchy.levels]
    assert list(map(len, cuts)) == hierarchy.levels
    for coarse, fine in pairwise(cuts):
        assert coarse - fine == {frozenset().union(*fine - coarse)}


@given(graphs(), TREES, st.data())
def test_the_curves_equal_the_measures_of_each_cut(graph, name, data):
    assume(graph.edges)
    result, known = detect(graph, name), data.draw(covers(list(graph)[::2], overlap=False))
    hierarchy = result.hierarchy
    cuts = [hierarchy.cut(k).communities for k in hierarchy.levels]
    modularities = [metrics.modularity(graph, cut) for cut in cuts]
    assert hierarchy.modularities.tolist() == pytest.approx(modularities, abs=1e-12)
    assert metrics.modularity(graph, result.communities) == pytest.approx(max(modularities))
    curve = nmi_curve(hierarchy.tree, Cover.from_ids(result.network.index, known))
    assert curve.tolist() == pytest.approx([metrics.nmi(cut, known) for cut in cuts], abs=1e-9)


@pytest.mark.parametrize("wrong", [0, 9, 2.5, "2", True, None])
def test_a_cut_out_of_range_gives_the_range(wrong):
    with pytest.raises(InputError, match="into 1 to 8 communities"):
        detect(load("karate"), "iglp-dp").hierarchy.cut(wrong)


def test_a_cut_remembers_how_it_was_made():
    cut = detect(load("karate"), "iglp-dp", depth=2, seed=5).hierarchy.cut(2)
    assert (cut.algorithm, cut.parameters, cut.seed) == ("iglp-dp", {"depth": 2}, 5)
    assert len(cut.hierarchy.cut(3).communities) == 3
