"""What commdet adds to Streamlit's web server, however that is started."""

import inspect
import sys
import threading
from collections.abc import AsyncIterator
from concurrent.futures import wait
from contextlib import asynccontextmanager
from importlib import import_module

from starlette.responses import HTMLResponse
from starlette.routing import Route

from commdet.app import internals
from commdet.app.controls import shell
from commdet.experiments import warmup
from commdet.formats.samples import load
from commdet.workspace.document import Document
from commdet.workspace.jobs import compute, lanes


def routes() -> list[Route]:
    """The front page under each page's address, below any base path."""
    html, base = internals.front_page(), shell.base_path()

    def page(_request: object) -> HTMLResponse:
        return HTMLResponse(html, headers={"Cache-Control": "no-cache"})

    return [Route(f"{base}/{name}", page) for name in list(shell.PAGES)[1:]]


def _preload() -> None:
    """Prepare what the first page needs while the browser is still fetching Streamlit."""
    for name in ("screens.explore", "controls.sidebar", "controls.export_menu"):
        import_module(f"commdet.app.{name}")
    wait([lanes.start_early()])  # or the layout would start a second worker
    compute.positions(load(Document.network), None)
    inspect.stack()  # slow only the first time, which would be in Streamlit's first element


@asynccontextmanager
async def lifespan(_app: object) -> AsyncIterator[None]:
    """Runs as the server starts."""
    internals.stop_address_lookup()
    # Each of a page's fifty messages waits for the interpreter lock while any page is running.
    sys.setswitchinterval(0.0005)
    threading.Thread(target=_preload, daemon=True).start()
    # Or some click would wait while the worker starts numba.
    with warmup.in_background(then=lambda: lanes.OURS.quick.submit(warmup.load_all)):
        yield
    for pool in (*lanes.OURS, *lanes.USERS):
        pool.shutdown(wait=False, cancel_futures=True)
