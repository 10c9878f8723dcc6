"""Uploads, corrections and downloads."""

import csv
import io
import struct
from xml.etree import ElementTree

from playwright.sync_api import expect

from commdet import detect, load, read
from tests.browser.driver import labelled
from tests.formats.examples import workbook

NAMES = ["<img src=x onerror=alert(1)>", "</script>", "**a**", "=1+1", ":smile: $x$", "www.a.org"]


def download(app, button):
    with app.page.expect_download() as started:
        button.click()
    return started.value.path()


def export(app, title):
    button = app.page.get_by_role("button", name=title, exact=True)
    if not button.is_visible():
        app.page.get_by_role("button", name="Export").click()
    return download(app, button)


def save(app):
    return download(app, app.page.get_by_role("button", name="Save", exact=True))


def svg_texts(path):
    root = ElementTree.parse(path).getroot()
    assert not root.findall(".//{*}image") and not root.findall(".//{*}img")
    return ["".join(text.itertext()) for text in root.findall(".//{*}text")]


def test_several_files_corrections_and_pasting(app):
    page = app.open().page
    rows = [
        ["From", "To", "Minutes", "Weight"],
        [1, 2, 5, 1],
        [2, 3, 9, -1],
        [3, 1, 2, 1],
        [3, 4, 1, 1],
    ]
    app.upload(
        "people.csv",
        "id,name,team\n1,Ann,x\n2,Bob,x\n3,Cy,x\n4,Di,y\n",
        ("calls.xlsx", workbook(Calls=rows)),
    )
    app.says("'-1' on line 4 is negative", app.main.get_by_role("alert"))
    assert len(app.nodes()) == 34
    page.get_by_role("button", name="Leave out the negative ties").click()
    app.linked("network", "upload")
    assert set(app.nodes()) == {"Ann", "Bob", "Cy", "Di"}
    for text in ("Left out 1 negative", "4 nodes, 3 edges"):
        app.says(text, app.sidebar)

    page.get_by_role("button", name="Check the reading").click()
    app.says("column 'From' to column 'To'")
    app.choose("Minutes", "Weight")
    app.says("4 nodes, 4 edges, weighted")
    app.unfold("Correct the reading")
    app.choose("Direction", "Directed")
    app.says("4 edges, directed, weighted", app.sidebar)

    page.get_by_role("button", name="Paste").click()
    page.get_by_role("textbox", name="Paste a network").fill("p\tq\nq\tr\n")
    page.get_by_role("button", name="Load", exact=True).click()
    app.says("3 nodes, 2 edges", app.sidebar)
    app.upload("teams.csv", "node,group\np,1\nq,1\nr,2\n")
    expect(app.metric("NMI")).to_have_text("0.000")


def test_names_stay_text_everywhere(app, tmp_path, monkeypatch):
    rows = [
        (NAMES[i], NAMES[j]) for i, j in [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3), (0, 3)]
    ]
    csv.writer(text := io.StringIO()).writerows([("source", "target"), *rows])
    page = app.open().page
    app.upload("**bad**.csv", f'a,b,weight\nx,y,"{NAMES[0]} **a** :smile: www.a.org"')
    alert = app.main.get_by_role("alert")
    app.says("How should **bad**.csv be read?")
    expect(alert).to_contain_text(f"'{NAMES[0]} **a** :smile: www.a.org'")
    expect(alert.locator("a, img, strong")).to_have_count(0)

    app.upload("names.csv", text.getvalue())
    app.linked("network", "upload")
    page.mouse.move(*app.point(NAMES[0]))
    expect(page.locator(".network .tooltip b")).to_have_text(NAMES[0])
    app.click(NAMES[0])
    expect(page.locator(".details .chip .name")).to_have_text(["**a**", "</script>", "=1+1"])
    expect(page.locator(".legend")).to_contain_text(NAMES[0])
    app.settle()
    assert {"</script>", "**a**", "=1+1"} <= set(
        svg_texts(download(app, page.get_by_label("Save as SVG")))
    )

    (tmp_path / "names.csv").write_text(text.getvalue(), "utf-8")
    memberships = export(app, "Memberships (CSV)")
    assert "'=1+1" in memberships.read_text("utf-8")
    net = read(tmp_path / "names.csv", nodes=memberships)
    assert labelled(net, net.known_groups()) == app.groups()
    assert set(read(export(app, "For Gephi (GEXF)")).nodes) == set(NAMES)
    (standalone := tmp_path / "page.html").write_bytes(
        export(app, "Live physics (pyvis)").read_bytes()
    )
    page.get_by_text("Show the Python").click()
    monkeypatch.chdir(tmp_path)
    exec(page.get_by_test_id("stCode").locator("code").inner_text(), names := {})
    assert names["result"].communities == net.known_groups()
    page.keyboard.press("Escape")

    app.go("Scores")
    expect(page.locator(".st-key-formula")).to_contain_text(f"{NAMES[0]} has 3 neighbours")
    expect(page.locator("tbody")).to_contain_text("</script>")
    dot = page.locator(".scatterlayer .trace").first.locator(".point").last.bounding_box()
    page.mouse.move(dot["x"] + dot["width"] / 2, dot["y"] + dot["height"] / 2, steps=3)
    expect(page.locator(".hovertext")).to_contain_text("degree 2")
    assert any(name in page.locator(".hovertext").text_content() for name in NAMES)
    chart = download(app, page.locator(".saver").get_by_label("Save as SVG"))
    assert {"Degree", "Local influence"} <= set(svg_texts(chart))

    app.own_prefixes += (standalone.as_uri(),)
    page.goto(standalone.as_uri())
    expect(page.locator("aside")).to_contain_text(NAMES[0])
    assert set(page.evaluate("network.body.data.nodes.map((node) => node.label)")) == set(NAMES)
    node = page.evaluate("network.body.data.nodes.getIds()[2]")
    spot = page.evaluate("(id) => network.canvasToDOM(network.getPosition(id))", node)
    page.mouse.move(spot["x"], spot["y"], steps=3)
    label = page.evaluate("(id) => network.body.data.nodes.get(id).label", node)
    expect(page.locator(".vis-tooltip")).to_contain_text(f"{label}: {NAMES[0]}")


def test_pictures_are_saved_as_they_are_on_screen(app):
    page = app.open("/hierarchy?network=karate&algorithm=iglp-we&cut=3&depth=2").page
    app.drag_clear("12")
    page.wait_for_timeout(300)
    places, colours = app.settle().nodes(), app.colours()

    picture = download(app, page.locator(".network").get_by_label("Save as SVG"))
    cut = detect(load("karate"), "iglp-we", depth=2).hierarchy.cut(3).communities
    (size,) = (len(members) for members in cut if 34 in members)
    assert {"Communities", "12", f"34, … ({size})"} <= set(svg_texts(picture))
    discs = {
        (round(float(c.get("cx"))), round(float(c.get("cy"))), c.get("fill"))
        for c in ElementTree.parse(picture).findall(".//{*}circle")
    }
    assert (round(places["12"][0]), round(places["12"][1]), colours["12"]) in discs
    assert "NMI" in svg_texts(download(app, page.locator(".curves").get_by_label("Save as SVG")))
    for part in (".network", ".curves"):
        png = download(app, page.locator(part).get_by_label("Save as PNG")).read_bytes()
        assert (
            png[1:4] == b"PNG"
            and min(struct.unpack(">II", png[16:24])) > 1400
            and len(png) > 30_000
        )
    assert export(app, "Tree (Newick)").read_text().count(",") == 33


def test_a_column_is_given_its_role_and_the_counts_follow(app):
    rows = "when,caller,callee,copied\n1,Ann,Bob,Di\n2,Bob,Cy,Di\n3,Cy,Ann,Ed\n4,Ann,Bob,Ed\n"
    app.open().upload("calls.csv", rows)
    app.linked("network", "upload").page.get_by_role("button", name="Check the reading").click()
    app.says("calls: 3 nodes, 3 edges")
    app.choose("callee", "Of the tie")
    app.says("Mark at least two columns as ends")
    app.choose("copied", "End")
    app.says("calls: 5 nodes, 4 edges")
    app.press("Done")
    app.page.locator(".st-key-columns").wait_for(state="detached")
    assert set(app.settle().nodes()) == {"Ann", "Bob", "Cy", "Di", "Ed"}


def test_partitions_join_a_sample_and_an_unclear_one_is_asked_about(app):
    karate = load("karate")
    found = {name: detect(karate, name).communities for name in ("leiden", "lsi")}

    def table(name, column, offset):
        rows = (f"{v},{c + offset}\n" for c, members in enumerate(found[name]) for v in members)
        return f"{column}\n{''.join(rows)}"

    before = app.open().nodes()
    app.upload("gephi.csv", table("leiden", "Id,modularity_class", 0))
    app.says("NMI with modularity_class")
    assert app.linked("network", "upload").nodes() == before

    app.upload("other.csv", table("lsi", "member,half", 1))
    app.says("NMI with half")
    app.settle().upload("next.csv", "".join(f"{v},{v % 34 + 1}\n" for v in karate.nodes))
    app.says("could give groups for the nodes of the current network")
    app.says("A new network (34 nodes, 34 edges)")
    app.press("Keep the current network")
    for column, name in (("modularity_class", "leiden"), ("half", "lsi")):
        app.choose("Algorithm", column)
        app.linked("algorithm", f"column%3A{column}")
        assert app.groups() == labelled(karate, found[name])
