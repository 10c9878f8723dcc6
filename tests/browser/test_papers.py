def test_the_page_leads_with_a_summary_and_folds_away_what_agrees(app):
    figures = app.page.locator(".st-key-figures")
    app.page.goto(f"{app.address}/benchmark?papers=true")
    app.choose("Paper", "LSI")
    summary = figures.locator("table").first
    app.says("two more blogs (2), an impossible count (1)", summary)
    app.page.get_by_role("button", name="Cancel").click()
    app.says("then cancelled")

    box = summary.bounding_box()
    assert box["y"] + box["height"] < 768
    assert figures.get_by_text("With the pair: 123").is_visible()
    agreeing = figures.get_by_text("Table 2: LSI centres, karate")
    assert not agreeing.is_visible()
    app.unfold("The figures that agree")
    assert agreeing.is_visible()
