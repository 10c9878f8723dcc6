"""The app when its answers arrive late, as on a crowded classroom network."""

import time

import pytest
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from tests.browser.driver import PATIENCE, App


class Line:
    """Stands between a tab and the server, and can hold back what each run of the page sends."""

    def __init__(self, page):
        self.page, self.held = page, None
        page.route_web_socket("**/_stcore/stream", self._connect)

    def _connect(self, socket):
        self.socket = socket
        socket.connect_to_server().on_message(self._relay)

    def _relay(self, message):
        if self.held is None:
            return self.socket.send(message)
        self.held[-1].append(message)
        parsed = ForwardMsg.FromString(message)
        status = parsed.session_status_changed
        if parsed.HasField("session_status_changed") and not status.script_is_running:
            self.held.append([])

    def hold(self):
        self.held = [[]]

    def holds(self, answers):
        """Wait until so many whole answers are held."""
        deadline = time.monotonic() + PATIENCE / 1000
        while len(self.held) <= answers:
            assert time.monotonic() < deadline
            self.page.wait_for_timeout(20)

    def deliver_one(self):
        for message in self.held.pop(0):
            self.socket.send(message)

    def release(self):
        while self.held:
            self.deliver_one()
        self.held = None


@pytest.fixture
def slow(context, server):
    with context.new_page() as page:
        app = App(page, server[0])
        yield app, Line(page)
        assert app.errors == []


def test_a_late_answer_does_not_undo_a_later_choice(slow):
    app, line = slow
    app.open("/replay?algorithm=lincom-ins")
    line.hold()
    app.page.keyboard.press("ArrowRight")
    line.holds(1)
    app.choose("Algorithm", "IGLP-DP")
    line.holds(2)
    line.deliver_one()
    app.linked("step", 2)
    app.switch("Ask first")
    line.holds(2)
    line.release()
    assert app.linked("ask", "true").query == {
        "network": "karate",
        "algorithm": "iglp-dp",
        "ask": "true",
    }
