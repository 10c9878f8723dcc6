"""Every link in a lesson works, and every number in one is recomputed here."""

import re
from urllib.parse import parse_qsl, urlsplit

import networkx as nx
import pytest

from commdet import InputError, detect, lfr, load, metrics, replay, scores
from commdet.app.controls.shell import PAGES
from commdet.app.session.links import from_link
from commdet.app.session.tab import Session
from commdet.core.locations import LESSONS
from commdet.experiments.runs import Entrant
from commdet.experiments.stability import repeat
from commdet.formats.lessons import lessons_in
from commdet.generators import generate

TEXTS = {path.stem: path.read_text("utf-8") for path in sorted(LESSONS.glob("*.md"))}
LINKS = {name: re.findall(r"\]\((/[^)]*)\)", text) for name, text in TEXTS.items()}
KARATE = load("karate")
FACTIONS = KARATE.known_groups()


def q(net, communities):
    return f"{metrics.modularity(net, communities):z.3f}"


def nmi(a, b):
    return f"{metrics.nmi(a, b):.3f}"


def lesson_1():
    graph, leiden = KARATE.to_networkx(), detect(KARATE, "leiden").communities
    crossing = nx.cut_size(graph, *FACTIONS)
    luck = sum((nx.volume(graph, side) / 156) ** 2 for side in FACTIONS)
    assert all(any(c <= side for side in FACTIONS) for c in leiden) and len(leiden) == 4
    yield from (
        len(KARATE),
        KARATE.edge_count,
        crossing,
        round(100 - 100 * crossing / 78),
        round(100 * luck),
    )
    yield from (
        q(KARATE, FACTIONS),
        nmi(Entrant("iglp-dp", cut=2).run(KARATE).communities, FACTIONS),
    )
    yield from (q(KARATE, [KARATE.nodes]), len(leiden), q(KARATE, leiden), nmi(leiden, FACTIONS))


def lesson_2():
    net = load("lesmis")
    degree = dict(zip(net.labels, net.degree.tolist(), strict=True))

    def ranked(values, second):
        named = dict(zip(net.labels, values.values(), strict=True))
        assert sorted(named, key=named.get, reverse=True)[:2] == ["Valjean", second]
        return named[second]

    yield from (degree["Valjean"], ranked(degree, "Gavroche"))
    yield from (f"{ranked(scores.local_influence(net), 'Marius'):,.0f}", degree["Marius"])
    yield f"{ranked(scores.local_influence(net.without_weights()), 'Gavroche'):,.0f}"
    yield from (degree["Myriel"], f"{ranked(scores.lsi(net), 'Myriel'):.3f}")


def lesson_3():
    results = [detect(KARATE, "nectar", beta=beta) for beta in (1, 2, 4)]
    yield 6 // 2
    yield from ((result.cover.memberships > 1).sum() for result in results)
    yield from (len(result.communities) for result in results)
    net = lfr(500, overlapping_nodes=100)
    yield sum(map(len, net.known_groups())) - len(net)
    tuned = Entrant("nectar", {"objective": "modularity", "beta": 2})
    for entrant in (tuned, Entrant("leiden"), Entrant("nectar")):
        yield f"{metrics.overlapping_nmi(entrant.run(net).communities, net.known_groups()):.3f}"


def lesson_4():
    net = load("football")
    result, known = detect(net, "iglp-dp"), net.known_groups()
    twelve, (names, groups) = (
        result.hierarchy.cut(len(known)).communities,
        net.grouping("conference"),
    )
    named = dict(zip(names, groups.sets(net.nodes), strict=True))
    assert named["Pacific Ten"] | named["Mountain West"] <= result.communities[0]
    yield from (len(net), net.edge_count, result.hierarchy.levels[-1], result.hierarchy.levels[1])
    yield from (len(result.communities), q(net, result.communities), nmi(result.communities, known))
    yield from (len(known), q(net, twelve), nmi(twelve, known))
    yield round(100 * metrics.per_community(net, [named["Independents"]]).fitness[0])
    yield nmi(twelve, net.known_groups("conference_corrected"))


def lesson_5():
    net = load("lincom-example")
    ins, degree = (
        scores.ins(net, threshold=0.66),
        dict(zip(net.nodes, net.degree.tolist(), strict=True)),
    )
    for node in "LM":
        yield from (round(ins[node] * degree[node]), degree[node], f"{ins[node]:.2f}")
    assert any(
        "C knows the same share, 0.333" in s.text for s in replay(net, "lincom-ins", threshold=0.66)
    )
    low, usual, high = (
        detect(KARATE, "lincom-ins", threshold=x).communities for x in (0.5, 0.75, 0.8)
    )
    yield from (len(low), len(usual), q(KARATE, usual), len(high), q(KARATE, high))


def lesson_6():
    for net, name in ((load("dolphins"), "louvain"), (KARATE, "iglp-we"), (KARATE, "iglp-dp")):
        yield len({str(repeat(net, Entrant(name), None, i).cover.lists()) for i in range(20)})
    for mixing in (0.3, 0.5, 0.6):
        net = generate("four-groups", {"mixing": mixing})
        yield nmi(detect(net, "leiden").communities, net.known_groups())
    noise = lfr(200, 0.75, 4, 4, 50, 50)
    found = detect(noise, "leiden").communities
    yield from (len(found), q(noise, found), q(KARATE, detect(KARATE, "leiden").communities))
    yield nmi(found, noise.known_groups())


@pytest.mark.parametrize("name", TEXTS)
def test_every_number_is_recomputed(name):
    text = re.sub(r"\]\(/[^)]*\)", "]", TEXTS[name])
    assert re.findall(r"\*\*(.+?)\*\*", text) == list(map(str, globals()[f"lesson_{name[0]}"]()))
    # Any other number names something: a member, a setting, a year, or the gains of an exercise.
    named = r"\*\*.+?\*\*|([Mm]ember|β|threshold|mixing|autumn)\s[\d.]+|gains are 6, 4 and 2"
    assert not re.findall(r"\d", re.sub(named, "", text))


@pytest.mark.parametrize("name", TEXTS)
def test_every_link_is_sound_and_answers_are_folded(name):
    assert len(LINKS[name]) >= 4
    for link in map(urlsplit, LINKS[name]):
        assert (link.path[1:] or "explore") in PAGES
        assert from_link(dict(parse_qsl(link.query)), Session().network, False)[1] == []
    parts = lessons_in(LESSONS)[name].parts
    assert sum(bool(part.summary) for part in parts) >= 3
    assert not any("<details>" in part.text for part in parts)


def test_a_teachers_own_folder(tmp_path):
    (folder := tmp_path / "course").mkdir()
    with pytest.raises(InputError, match="no lessons"):
        lessons_in(folder)
    for path in (folder / "map.png", tmp_path / "private.png"):
        path.touch()
    (folder / "week 10.md").write_text("No heading")
    (folder / "week 2.md").write_bytes(
        "# Café\r\nHi\r\n![Map](map.png)\r\n![x](../private.png)".encode("cp1252")
    )
    first, second = lessons_in(folder).values()
    assert (first.title, second.title) == ("Café", "week 10")
    assert [part.image for part in first.parts] == [None, folder / "map.png", None]
