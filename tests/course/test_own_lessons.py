"""A teacher's own lessons: their Markdown, their questions, their mistakes, and their site."""

import json
import re
from html import unescape

import pytest

from commdet import InputError, detect, load, metrics
from commdet.cli import main
from commdet.course.article import article
from commdet.course.lessons import lesson_called, lessons_in
from commdet.course.live import LiveFigure, scenes
from commdet.course.markup import Host
from commdet.course.questions import Exercise, MultipleChoice, Number, Painting, question_in

KARATE = load("karate")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "course").mkdir()
    return tmp_path / "course"


@pytest.fixture
def shown(folder):
    def show(text, app="/base"):
        (folder / "a.md").write_text(text, "utf-8")
        lessons = lessons_in(folder)
        return article("a", lessons, Host(lessons, "to-{}".format, app))

    return show


def folded(answer):
    return f"<details><summary>Why?</summary>\n\n{answer}\n</details>"


def test_a_folder_as_released(folder):
    with pytest.raises(InputError, match="no lessons"):
        lessons_in(folder)
    for path in (folder / "my map.png", folder.parent / "private.png"):
        path.write_bytes(b"abc")
    (folder / "week 10.md").write_text("No heading")
    text = (
        "# Café\r\nHi\r\n![Map](my map.png)\r\n![x](../private.png)\r\n"
        "<details>\r\n<summary>*Who*?</summary>Answer: me\r\n- [ ] and you</details>"
    )
    (folder / "week 2.md").write_bytes(text.encode("cp1252"))
    lessons = lessons_in(folder)
    assert [lesson.title for lesson in lessons.values()] == ["Café", "week 10"]
    html, _, [mistake] = article("week 2", lessons, Host(lessons, str, ""))
    assert re.findall('<img src="(.*?)" alt="(.*?)"', html) == [
        ("data:image/png;base64,YWJj", "Map")
    ]
    assert "private.png" in mistake
    assert "<details><summary><em>Who</em>?</summary><p>Answer: me</p>" in html
    assert 'data-lesson="week 10" rel="next"' in html and 'rel="prev"' not in html


def test_a_name_outlives_its_number_unless_that_is_ambiguous():
    names = ["1-a", "2-a", "3-b", "4"]
    found = [lesson_called(x, names) for x in ("2-a", "7-a", "9-b", "5", "")]
    assert found == ["2-a", None, "3-b", None, None]


@pytest.mark.parametrize(
    ("text", "live"),
    [
        ("[A](/?cut=2).", [("/?cut=2",)]),
        ("[A](/replay) ·\n[*B*](/hierarchy)", [("/replay", "/hierarchy")]),
        (folded("[A](/scores)"), [("/scores",)]),
        ("See [A](/?cut=2).", []),
        ("- [A](/?cut=2)", []),
        ("[A](/benchmark)", []),
        ("[A](/compare?view=sensitivity)", []),
        ("[A](/?network=upload&own=abc)", []),
        ("[A](/?network=canvas)", []),
        ("[A](//example.org/)", []),
        ("```\n[A](/?cut=2)\n<details>\n```\n`<details>`", []),
    ],
)
def test_only_links_alone_in_a_paragraph_are_live(shown, text, live):
    _, figures, mistakes = shown(text)
    assert ([figure.addresses for figure in figures], mistakes) == (live, [])


def test_links_follow_the_base_path_or_say_that_they_need_the_app(shown, folder):
    (folder / "b c.md").touch()
    text = "[A](/?cut=2&seed=1)\n\n[B](/benchmark), [C](b%20c.md), [D](/lessons) www.example.org"
    assert list(map(unescape, re.findall('href="(.*?)"', shown(text).html))) == [
        *("/base/?cut=2&seed=1", "/base/benchmark", "to-b c", "to-a", "http://www.example.org"),
        "to-b c",
    ]
    html = shown(text, app=None).html
    assert 'href="/' not in html and html.count("needs the app") == 1


def test_html_stays_text(shown):
    bad = "<img src=x onerror=alert(1)>"
    html = shown(
        f"# {bad}\n{bad} [a](javascript:alert(1))\n\n"
        f"$\\text{{{bad}}}$ $\\href{{javascript:x}}{{y}}$\n\n"
        f'[{bad}](/?title="><img>)\n\n![{bad}](no.png)\n\n'
        f"<details><summary>{bad}</summary>\nChoices:\n- [x] {bad}\n- [ ] b\nHint: {bad}</details>"
    ).html
    assert "<img" not in html and 'href="javascript' not in html and html.count("&lt;img") >= 7


def test_maths(shown):
    html, _, mistakes = shown("$2 < x^3$ costs $5 or $6.\n\n$$\n\\frac{a}{b}\n$$\n\n$\\oops$ $x^$")
    assert "<mn>2</mn><mo>&lt;</mo><msup><mi>x</mi><mn>3</mn></msup>" in html
    assert "costs $5 or $6." in html and '<math display="block"><mrow><mfrac>' in html
    assert shown("$$\\begin{aligned} a &= b \\\\ c &= d \\end{aligned}$$").html.count("<mtr>") == 2
    assert shown("$ a_1 $").html == shown("$a_1$").html
    assert "\\oops that is not understood" in mistakes[0] and "cannot be read" in mistakes[1]


@pytest.mark.parametrize(
    ("lines", "wanted", "hint"),
    [
        ("Number: 10", Number(10, 0, 0), ""),
        ("number: −0.170\nHint: Add\nup.", Number(-0.17, 0.0005, 3), "Add\nup."),
        ("Number: 0.37 +- 0.02", Number(0.37, 0.02, 0), ""),
        ("Choices:\n\n- [ ] a\n  b\n* [X] c\n\nHint: h", MultipleChoice(("a\n  b", "c"), 1), "h"),
        (
            "Paint: [It](/?network=karate) to nmi 1.",
            Painting("It", "/?network=karate", "NMI", 1),
            "",
        ),
    ],
)
def test_questions(lines, wanted, hint):
    question, rest = question_in(f"\n\n{lines}\n\nBecause.")
    assert (question, rest.strip()) == (Exercise(wanted, hint), "Because.")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (folded("Number: 1,200"), "is not a number"),
        (folded("Choices:\n- [ ] a\n- [ ] b"), "exactly one"),
        (folded("Choices:\n- [x] a\n- [ ] b\n- c"), "each as"),
        (folded("Paint: the club"), "a link and a goal"),
        (folded("Paint: [It](/replay) to NMI 1"), "must start with"),
        (folded("Paint: [It](/) to modularity 35"), "above 1"),
        (f"<details><summary>Open</summary>\n\n{folded('Number: 1')}", "`</details>`"),
    ],
)
def test_a_mistake_is_named_with_its_line(shown, text, message):
    html, _, [mistake] = shown(f"# Title\n\n{text}\n\nThe rest.")
    assert mistake.startswith("Line 3: ") and message in mistake and "The rest." in html


@pytest.mark.parametrize(
    ("figure", "message"),
    [
        (LiveFigure(("/?network=nowhere",)), "Using karate instead"),
        (LiveFigure(("/hierarchy?algorithm=leiden",)), "has no hierarchy"),
        (LiveFigure(("/replay?network=polblogs",)), "limited to 500 nodes"),
        (LiveFigure(("/",), Painting("", "/", "modularity", 0.5)), "Ask for 0.420 or less"),
        (LiveFigure(("/?network=lesmis",), Painting("", "/", "NMI", 1)), "no separate groups"),
    ],
)
def test_a_view_says_what_is_wrong_with_its_address(figure, message):
    [scene] = scenes(figure)
    assert message in " ".join(scene["problems"])


def test_a_link_copied_after_editing_shows_the_edits():
    [scene] = scenes(LiveFigure(('/?network=karate&edits=[["remove_node",1]]&own=abc',)))
    assert (scene["problems"], scene["views"][0]["graph"]["labels"][0]) == ([], "2")


def test_a_painting_has_an_answer_that_its_picture_does_not_give_away():
    [scene] = scenes(LiveFigure(("/",), Painting("", "/", "modularity", 0.42)))
    groups = [{v + 1 for v, x in enumerate(scene["answer"]) if x == shade} for shade in range(4)]
    assert round(metrics.modularity(KARATE, groups), 3) == 0.42
    easel = scene["views"][0]["easel"]
    assert (easel["open"], easel["best"], set(easel["shades"])) == (True, None, {-1})


def test_a_site_holds_the_results_and_names_the_mistakes(folder, capsys):
    (folder / "é #1.md").write_text(
        f"[A](/?algorithm=leiden&title=</script>)\n\n[B](/?beta=2)\n\n{folded('Number: x')}",
        "utf-8",
    )
    site = folder.parent / "web" / "site"
    assert main(["site", str(site), "--lessons", str(folder)]) == 0
    first, second = capsys.readouterr().err.splitlines()
    assert first.startswith("é #1.md: Line 5:") and "'beta' is not a setting" in second
    assert 'href="%C3%A9%20%231.html"' in (site / "index.html").read_text("utf-8")
    data = re.search("commdetScenes = (.*?)</script>", (site / "é #1.html").read_text("utf-8"))
    [scene], _ = json.loads(data[1]).values()
    communities = detect(KARATE, "leiden").communities
    assert scene["views"][0]["found"]["of"] == [
        [i for i, members in enumerate(communities) if node in members] for node in KARATE.nodes
    ]


def test_a_site_replaces_only_its_own_unchanged_files(folder, capsys):
    site = folder.parent / "site"

    def write():
        code = main(["site", str(site), "--lessons", str(folder)])
        return code, capsys.readouterr().err, {x.name: x.read_bytes() for x in site.iterdir()}

    site.mkdir()
    (site / "index.html").write_text("Mine")
    (folder / "a.md").write_text("First")
    (folder / "b.md").write_text("Brief")
    code, said, files = write()
    assert (code, files) == (2, {"index.html": b"Mine"}) and "would replace index.html" in said

    (site / "index.html").rename(site / "home.html")
    assert write()[:2] == (0, "")
    (folder / "a.md").write_text("Second")
    (folder / "b.md").unlink()
    code, said, files = write()
    assert (code, said) == (0, "No longer part of the site, and yours to delete: b.html.\n")
    assert b"Second" in files["a.html"] and b"Brief" in files["b.html"]
    assert files["home.html"] == b"Mine"

    (site / "a.html").write_bytes(edited := files["a.html"].replace(b"Second", b"Edited"))
    code, said, after = write()
    assert (code, after) == (2, files | {"a.html": edited}) and "would replace a.html" in said
