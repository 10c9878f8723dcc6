from playwright.sync_api import expect

from commdet import load, scores


def test_a_selection_shows_in_ranking_plot_picture_and_formula(app):
    page = app.open("/scores?score=lsi").page
    dots = page.locator(".scatterlayer .trace").first.locator(".point")
    formula = page.locator(".st-key-formula annotation")

    def selected(label, numbers):
        app.linked("node", label)
        expect(page.locator("tr[aria-current] td").nth(1)).to_have_text(label)
        expect(formula).to_contain_text(numbers)
        assert app.canvas.evaluate("({view}) => view.graph.labels[view.scene.selected]") == label
        ring = page.locator(".scatterlayer .trace").nth(1).locator(".point")
        expect(ring).to_have_attribute(
            "transform", dots.nth(int(label) - 1).get_attribute("transform")
        )

    def click_dot(label):
        box = dots.nth(int(label) - 1).bounding_box()
        page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=3)
        expect(page.locator(".hovertext")).to_contain_text(f"{label}degree")
        page.mouse.down()
        page.mouse.up()

    expect(dots).to_have_count(34)
    click_dot("33")
    selected("33", r"\frac{12^2 - 61}{12^2 + 61}")
    app.click("3")
    selected("3", r"\frac{10^2 - 66}{10^2 + 66}")
    click_dot("33")
    selected("33", "12^2")
    page.locator("tbody tr").first.click()
    selected("34", "0.6328")

    expect(page.locator(".shapelayer path")).to_have_count(1)  # the zero line
    expect(page.locator(".key")).to_contain_text("LSI centres: 5")
    app.switch("LMD: 2")
    expect(page.locator(".key")).to_contain_text("LMD centres: 2")


def test_ins_follows_its_threshold_and_start(app):
    page = app.open("/scores?network=lincom-example&threshold=0.66").page
    app.main.get_by_text("INS", exact=True).first.click()
    expect(page.locator(".key")).to_contain_text("Brokers: 7")
    page.get_by_role("button", name="Found").click()
    expect(page.locator("tbody td:nth-child(2)")).to_have_text(list("NLIKMCBDAEFGH"))

    app.sidebar.get_by_role("slider").press("ArrowRight")
    app.linked("threshold", 0.67)
    app.choose("Start node", "E")
    app.linked("start", "E")
    expected = scores.ins(load("lincom-example"), threshold=0.67, start="E")
    cells = [row.split("\t") for row in page.locator("tbody tr").all_inner_texts()]
    assert {row[1]: row[2] for row in cells} == {n: f"{v:.3f}" for n, v in expected.items()}
