"""Using the app as a person does: by mouse and keyboard, and by what is on the screen."""

import math
import re
from contextlib import suppress
from itertools import product
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import TimeoutError, expect

PATIENCE = 60_000
"""Milliseconds to wait for anything. Only a failing test, or a very busy machine, needs them."""
_PIXEL = """(canvas, [x, y]) => "#" + [...canvas.getContext("2d").getImageData(x, y, 1, 1).data]
    .slice(0, 3).map((part) => part.toString(16).padStart(2, "0")).join("")"""
_NEXT_FRAME = (
    "() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
)


class App:
    """Waits avoid `expect`, which describes the whole page each time that it looks in vain."""

    own_prefixes = ("http://127.0.0.1:", "ws://127.0.0.1:", "blob:", "data:")

    def __init__(self, page, address):
        self.page, self.address = page, address
        self.errors, self.requests = [], []
        page.on("console", lambda line: line.type == "error" and self.errors.append(line.text))
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("request", lambda request: self.requests.append(request.url))
        page.on("websocket", lambda socket: self.requests.append(socket.url))
        page.on("dialog", lambda dialog: self.errors.append(f"dialog: {dialog.message}"))
        self.canvas = page.locator(".network canvas").first
        self.main = page.get_by_test_id("stMain")
        self.sidebar = page.get_by_test_id("stSidebar")

    def open(self, link="/", ready=".network canvas"):
        self.page.goto(link if link.startswith("http") else self.address + link)
        self.page.locator(ready).first.wait_for()
        return self.settle()

    def settle(self):
        """Wait until Python has finished and the picture is drawn."""
        self.page.wait_for_selector("[data-test-script-state=notRunning]")
        self.page.evaluate(_NEXT_FRAME)
        return self

    def go(self, title):
        self.page.get_by_test_id("stTopNavLink").filter(has_text=title).click()
        return self.on(title)

    def on(self, title):
        """Wait until this page is shown."""
        self.page.wait_for_function("(title) => document.title === title", arg=f"{title} · commdet")
        return self.settle()

    def says(self, text, part=None):
        """Assert that the page, or a part of it, comes to hold some text."""
        part = part or self.main
        with suppress(TimeoutError):
            part.filter(has_text=text).wait_for(state="attached")
        expect(part).to_contain_text(text, timeout=10_000)

    @property
    def query(self):
        return dict(parse_qsl(urlsplit(self.page.url).query))

    def linked(self, key, value):
        """Wait until the link says so."""
        wanted = re.compile(rf"[?&]{key}={re.escape(str(value))}(&|$)")
        self.page.wait_for_url(wanted, wait_until="commit")
        return self.settle()

    def choose(self, label, option):
        box = self.page.locator(f"[role=combobox][aria-label='{label}']")
        box.click()
        box.fill(option)
        self.page.locator("[role=option]", has_text=option).first.click()

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def switch(self, label):
        self.page.locator("label").filter(has_text=label).first.click()

    def unfold(self, title):
        """Open an expander and let it come to rest. A click on something that slides can miss."""
        summary = self.page.locator("summary", has_text=title)
        summary.click()
        self.page.wait_for_function(
            "({parentNode: x}) => x.open && !x.style.height && !x.getAnimations().length",
            arg=summary.element_handle(),
        )

    def upload(self, name, content, *more):
        """Choose one file, and any more given as pairs of name and content."""
        self.settle().upload_at_once(name, content, *more)

    def upload_at_once(self, name, content, *more):
        """The same, even while the page is busy."""
        files = [
            {
                "name": name,
                "mimeType": "text/plain",
                "buffer": x.encode() if isinstance(x, str) else x,
            }
            for name, x in ((name, content), *more)
        ]
        self.sidebar.locator("input[type=file]").set_input_files(files)

    def metric(self, label):
        metric = self.page.get_by_test_id("stMetric").filter(has_text=re.compile(f"^{label}"))
        return metric.get_by_test_id("stMetricValue")

    # The picture

    def nodes(self, canvas=None):
        """Each label's x, y and radius on the canvas."""
        self.page.evaluate(_NEXT_FRAME)
        return (canvas or self.canvas).evaluate(
            """({view: {scene: s}}) => Object.fromEntries(
                s.graph.labels.map((label, v) => [label, [s.x[v], s.y[v], s.radius[v]]]))"""
        )

    def point(self, label, canvas=None):
        box, (x, y, _) = (canvas or self.canvas).bounding_box(), self.nodes(canvas)[label]
        return box["x"] + x, box["y"] + y

    def click(self, label, canvas=None):
        self.page.mouse.click(*self.point(label, canvas))

    def drag(self, start, end, release=True):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=5)
        if release:
            self.page.mouse.up()

    def drag_clear(self, label):
        """Drag a node to the roomiest place near the middle, where it hides no other."""
        box, nodes = self.canvas.bounding_box(), self.nodes().values()
        spans = (range(int(box[x]) // 4, int(box[x]) * 3 // 4, 10) for x in ("width", "height"))
        x, y = max(product(*spans), key=lambda at: min(math.dist(at, v[:2]) for v in nodes))
        self.drag(self.point(label), (box["x"] + x, box["y"] + y))

    def colours(self, side=0.3, canvas=None):
        """The colour on screen of each node, read with the labels off, left or right of centre."""
        nodes = self.nodes(canvas)
        points = [[x + side * r, y - 0.3 * r] for x, y, r in nodes.values()]
        read = f"""(canvas, points) => {{ const {{view}} = canvas, {{naming}} = view.shown;
            view.show({{naming: "none"}}); view.draw();
            const seen = points.map((point) => ({_PIXEL})(canvas, point));
            view.show({{naming}}); view.draw(); return seen }}"""
        return dict(zip(nodes, (canvas or self.canvas).evaluate(read, points), strict=True))

    def groups(self, canvas=None):
        """The labels that share each colour."""
        colours = self.colours(canvas=canvas)
        return {frozenset(n for n in colours if colours[n] == c) for c in colours.values()}

    def lit(self, canvas=None):
        """The labels of the nodes that are drawn at full strength."""
        on_screen = self.colours(canvas=canvas)
        meant = (canvas or self.canvas).evaluate(
            """(canvas) => { const s = canvas.view.scene, context = canvas.getContext("2d");
            const solid = (v) => context.getImageData(
                s.x[v] + 0.3 * s.radius[v], s.y[v] - 0.68 * s.radius[v], 1, 1).data[3] === 255;
            return s.graph.labels.map((label, v) => [label, solid(v) ? s.colours(v) : []]) }"""
        )
        return {label for label, colours in meant if on_screen[label] in colours}


def labelled(net, communities):
    """Communities as the sets of labels that `App.groups` gives."""
    return {frozenset(net.labels[net.index[node]] for node in members) for members in communities}
