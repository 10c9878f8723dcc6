"""A file opened while a network is on screen: about its nodes, a new network, or a question."""

import random

import pytest

from commdet import load, read
from commdet.core.errors import InputError
from commdet.formats.companions import add, could_be_about, receive
from commdet.formats.files import File
from commdet.formats.options import Options
from commdet.formats.questions import Unclear
from tests.formats.examples import FILES
from tests.support import ROOT, edges, read_text, test_data

NETS = {name: load(name) for name in ("karate", "football", "dolphins")}
KARATE, DOLPHINS = NETS["karate"], NETS["dolphins"]
BOOKS = [f"book{i}" for i in range(1, 6)]
CELLS = {
    "ticks": lambda r: r.choice([0, 1]),
    "ticks and gaps": lambda r: r.choice([1, ""]),
    "groups": lambda r: r.randint(1, 6),
    "groups and gaps": lambda r: r.choice(["", r.randint(0, 9)]),
    "counts": lambda r: int(r.expovariate(0.3)),
}


def files(text):
    return [File("found.csv", text.encode())]


def given(net, text, **options):
    return receive(net, files(text), Options(**options))


def lines(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def pairs(ties):
    return {frozenset(tie) for tie in ties}


def choices(ids, seed=0):
    r = random.Random(seed)
    return {v: r.sample([x for x in ids if x != v], r.randint(2, 3)) for v in ids}


def ties(chosen):
    return pairs((u, v) for u, named in chosen.items() for v in named)


def survey(chosen, header, blank=""):
    """With a class before the answers, which are in one cell if there is one column for them."""
    if header.count(",") == 2:
        answers = {v: ['"' + ", ".join(map(str, x)) + '"'] for v, x in chosen.items()}
    else:
        answers = {v: [*x, blank][:3] for v, x in chosen.items()}
    rows = ([v, f"7{'AB'[i % 2]}", *answers[v]] for i, v in enumerate(chosen))
    return f"{header}\n{lines(rows)}"


def facts(ids, cells, names=BOOKS):
    r = random.Random(0)
    rows = [[v, *(CELLS[cells](r) for _ in names)] for v in ids]
    return lines([["id", *names], *rows]), tuple(None if x[2] == "" else x[2] for x in rows)


def both_answers(net, text):
    with pytest.raises(Unclear) as asked:
        given(net, text)
    titles = [choice.title for choice in asked.value.choices]
    assert titles == ["Groups for the current network", "A new network"]
    return [choice.changes for choice in asked.value.choices]


def test_a_numbered_survey_over_karate_is_new_and_can_be_added_instead():
    text = (ROOT / "tests/formats/more-inputs/numbered-survey.csv").read_text()
    net = given(KARATE, text).network
    assert (len(net), net.edge_count) == (20, 45)
    assert could_be_about(KARATE, files(text))
    added = add(KARATE, files(text), Options()).network
    assert added.attributes["class"] == ("7A",) * 10 + ("7B",) * 10 + (None,) * 14
    assert edges(added) == edges(KARATE)


@pytest.mark.parametrize("over", NETS)
@pytest.mark.parametrize("ids", [range(1, 21), range(1, 35), range(1, 63), DOLPHINS.labels])
@pytest.mark.parametrize("blank", ["", 0, -9])
def test_a_survey_of_friends_is_a_new_network(over, ids, blank):
    chosen = choices(ids)
    reading = given(NETS[over], survey(chosen, "id,class,friend1,friend2,friend3", blank))
    assert pairs(edges(reading.network)) == ties(chosen)


@pytest.mark.parametrize("ids", [range(1, 21), DOLPHINS.labels])
@pytest.mark.parametrize(
    "header", ["id,class,friend1,friend2,friend3", "pupil,room,q1,q2,q3", "pupil,room,Sits with"]
)
def test_a_corrected_survey_keeps_no_old_edge(ids, header):
    before = choices(ids)
    after = before | dict(list(choices(ids, seed=1).items())[:3])
    assert ties(before) - ties(after)
    reading = given(read_text(survey(before, header)), survey(after, header))
    assert pairs(edges(reading.network)) == ties(after)


def test_a_corrected_matrix_of_two_modes_is_a_new_network():
    text = "name,chess,choir,judo\nAnn,1,0,0\nBob,0,1,1\nCy,0,0,1\nDi,{},0\n"
    net = given(read_text(text.format("1,0")), text.format("0,1")).network
    assert [tie for tie in pairs(edges(net)) if "Di" in tie] == [{"Di", "choir"}]


@pytest.mark.parametrize("header", ["pupil,room,q1,q2,q3", "pupil,room,Sits with"])
@pytest.mark.parametrize(("net", "ids"), [(KARATE, KARATE.nodes), (DOLPHINS, DOLPHINS.labels)])
def test_other_ties_under_no_telling_name_are_asked_about(net, ids, header):
    chosen = choices(ids)
    text = survey(chosen, header)
    groups, network = (given(net, text, **x).network for x in both_answers(net, text))
    assert (edges(groups), groups.attributes["room"][:3]) == (edges(net), ("7A", "7B", "7A"))
    assert pairs(edges(network)) == ties(chosen)


@pytest.mark.parametrize("net", NETS.values(), ids=NETS)
@pytest.mark.parametrize("by", ["nodes", "labels"])
@pytest.mark.parametrize("cells", CELLS)
def test_a_series_of_facts_for_each_node_is_added(net, by, cells):
    text, second = facts(getattr(net, by), cells)
    added = given(net, text).network
    assert (edges(added), added.attributes["book2"]) == (edges(net), second)
    assert could_be_about(net, files(text))


@pytest.mark.parametrize("cells", CELLS)
@pytest.mark.parametrize(
    ("net", "ids", "names"),
    [
        (KARATE, range(1, 13), BOOKS),
        (KARATE, range(1, 101), BOOKS),
        (KARATE, KARATE.nodes, ["team1", "team2", "team3"]),
        (KARATE, KARATE.nodes, ["friends2019", "friends2020", "friends2021"]),
        (DOLPHINS, DOLPHINS.labels[:12], BOOKS),
        (DOLPHINS, [*DOLPHINS.labels, *(f"calf {i}" for i in range(100))], BOOKS),
    ],
)
def test_facts_that_fit_loosely_or_have_the_names_of_ties_are_asked_about(net, ids, names, cells):
    text, second = facts(ids, cells, names)
    added = given(net, text, **both_answers(net, text)[0]).network
    assert (edges(added), added.attributes[names[1]][:12]) == (edges(net), second[:12])


def test_presence_in_five_books_over_one_book_and_over_all():
    books = [read(test_data("course-files", f"asoiaf-{book}-edges.csv")) for book in BOOKS]
    whole = read(test_data("files", "asoiaf-all-edges.csv"))
    present = [set(book.nodes) for book in books]
    text = lines([["id", *BOOKS], *([v, *(int(v in x) for x in present)] for v in whole.nodes)])
    assert sum(given(whole, text).network.attributes["book3"]) == 303
    first = given(books[0], text, **both_answers(books[0], text)[0]).network
    assert (first.edge_count, sum(first.attributes["book1"])) == (684, 187)


TIES = list(edges(KARATE))
NEIGHBOURS = [[v, *(a + b - v for a, b in TIES if v in (a, b))] for v in KARATE.nodes]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (lines(TIES), "network too"),
        (lines((*tie, 2.5) for tie in TIES), "network too"),
        (lines([("who", "whom"), *TIES]), "network too"),
        (lines([("My club",), ("source", "target"), *TIES]), "network too"),
        (lines(NEIGHBOURS), "network too"),
        (lines([int(v in row[1:]) for v in KARATE.nodes] for row in NEIGHBOURS), "network too"),
        (
            lines([("id", "age", "sex"), *((v, v % 30, "f") for v in range(100, 190))]),
            "other nodes",
        ),
        (FILES["gml"], "network too"),
        (facts(range(33, 90), "groups")[0], "other nodes"),
        (facts(DOLPHINS.labels, "ticks and gaps")[0].replace("1", "x"), "none of"),
        ("", "empty"),
    ],
    ids=lambda x: x[:20],
)
def test_what_cannot_be_about_the_nodes_is_neither_offered_nor_added(text, cause):
    assert not could_be_about(KARATE, files(text))
    with pytest.raises(InputError, match=cause):
        add(KARATE, files(text), Options())


def test_edges_whose_row_numbers_are_the_ids_are_asked_about():
    label = dict(zip(DOLPHINS.nodes, DOLPHINS.labels, strict=True))
    games = [(label[u], label[v]) for u, v in edges(DOLPHINS)][:34]
    text = lines([("id", "winner", "loser"), *((i, *x) for i, x in enumerate(games, 1))])
    network = given(KARATE, text, **both_answers(KARATE, text)[1]).network
    assert pairs(edges(network)) == pairs(games)


def test_naming_the_kind_of_node_file_overrules_a_refusal():
    net = add(KARATE, files(lines(TIES)), Options(nodes_format="communities")).network
    assert pairs(net.known_groups("group")) == pairs(TIES)


def test_a_small_numbered_survey_is_not_offered_to_a_large_network():
    assert not could_be_about(KARATE, files(survey(choices(range(1, 7)), "id,class,friends")))
