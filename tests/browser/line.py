"""A slow network between a tab and the server."""

import time

from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from tests.browser.driver import PATIENCE


class Line:
    """Stands between a tab and the server, and can hold back what each run of the page sends."""

    def __init__(self, page):
        self.page, self.held = page, None
        page.route_web_socket("**/_stcore/stream", self._connect)

    def _connect(self, socket):
        self.socket = socket
        socket.connect_to_server().on_message(self._relay)

    def _relay(self, message):
        parsed = ForwardMsg.FromString(message)
        if self.held is None or parsed.HasField("file_urls_response"):  # which is no part of a run
            self.socket.send(message)
            return
        self.held[-1].append(message)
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

    def behind(self, *actions):
        """Do each thing after the last has been answered, but before any answer arrives."""
        self.hold()
        for answers, action in enumerate(actions, 1):
            action()
            self.holds(answers)

    def deliver_one(self):
        for message in self.held.pop(0):
            self.socket.send(message)

    def deliver_only(self, kinds):
        """Deliver these kinds of message from the first answer, ahead of the rest."""
        for message in list(self.held[0]):
            if ForwardMsg.FromString(message).WhichOneof("type") in kinds:
                self.held[0].remove(message)
                self.socket.send(message)

    def release(self):
        while self.held:
            self.deliver_one()
        self.held = None
