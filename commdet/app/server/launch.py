"""Starting the Streamlit server for `commdet app`."""

import errno
import os
import re
import socket
import threading
import time
import webbrowser

from commdet.core.errors import InputError, quoted
from commdet.core.locations import APP

USUAL_PORTS = range(8501, 8601)


def serve(host: str, port: int | None, browser: bool, base_path: str | None) -> None:
    """Run the app until it is interrupted."""
    from commdet.app import internals

    port = _free_port(host, port)
    options = {
        "server.address": host,
        "server.port": port,
        "server.headless": "true",
        "browser.gatherUsageStats": "false",
        "logger.hideWelcomeMessage": "true",
        "logger.level": "warning",
    }
    if base_path is not None:
        options["server.baseUrlPath"] = _checked(base_path)
    threading.Thread(target=_announce, args=(host, port, browser), daemon=True).start()
    internals.run_server(APP, options)


def _checked(base_path: str) -> str:
    if not re.fullmatch(r"(/?[\w~-][\w.~-]*+)*+/?", base_path, re.ASCII):
        raise InputError(
            f"--base-path must be a path such as /courses/commdet, not {quoted(base_path)}."
        )
    return base_path.strip("/")


def _free_port(host: str, port: int | None) -> int:
    if port is not None and not 0 < port < 65536:
        raise InputError(f"The port must be from 1 to 65535, not {port}.")
    for candidate in USUAL_PORTS if port is None else [port]:
        try:
            with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
                if os.name != "nt":  # on Windows this would allow a port that is in use
                    probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                probe.bind((host, candidate))
            return candidate
        except OSError as error:
            # Windows reserves ranges of ports, and refuses those with EACCES.
            passed_over = error.errno == errno.EACCES and port is None
            if error.errno != errno.EADDRINUSE and not passed_over:
                raise InputError(
                    f"Cannot listen on {quoted(host)}, port {candidate}: {error.strerror}."
                ) from None
    if port is None:
        raise InputError(
            f"No port from {USUAL_PORTS[0]} to {candidate} is free. Choose one with --port."
        )
    raise InputError(f"Port {port} is in use. Choose another with --port.")


def _announce(host: str, port: int, browser: bool) -> None:
    """Once the server answers, print its address and open it."""
    local = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    while True:
        try:
            socket.create_connection((local, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.05)
    from commdet.app.controls.shell import base_path

    base = base_path()  # which Streamlit's own settings may give, too
    print(welcome(host, local, port, base), flush=True)
    if browser:
        webbrowser.open(_url(local, port) + base)


def welcome(host: str, local: str, port: int, base: str = "") -> str:
    """What to tell whoever started the server."""
    lines = [f"commdet is running at {_url(local, port)}{base}"]
    if host != "localhost" and not host.startswith("127.") and host != "::1":
        shared = host if host == local else network_address()
        lines += [f"Students can open {_url(shared, port)}{base}"] if shared else []
        lines.append("Anyone on this network can open it: there is no password.")
    return "\n".join([*lines, "Press Ctrl+C to stop it."])


def network_address() -> str | None:
    """This machine's address on its network, if it is on one."""
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        try:
            probe.connect(("192.0.2.1", 9))  # this only picks a route: UDP sends nothing yet
        except OSError:
            return None
        return str(probe.getsockname()[0])


def _url(host: str, port: int) -> str:
    return f"http://{f'[{host}]' if ':' in host else host}:{port}"
