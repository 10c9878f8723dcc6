"""What commdet adds to Streamlit's web server, however that is started."""

import inspect
import sys
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module
from importlib.resources import files

from starlette.responses import HTMLResponse
from starlette.routing import Route
from streamlit import net_util

from commdet.app.controls.shell import PAGES
from commdet.app.jobs import batch, compute, waiting
from commdet.app.server import previews
from commdet.app.session.settings import Settings
from commdet.experiments import warmup
from commdet.formats.samples import load
from commdet.views import colours

_BASE = "<script>window.__streamlit={BACKEND_BASE_URL:new URL('.',location).href}</script>"


def routes() -> list[Route]:
    """Previews, and Streamlit's front page under each page's address, told where the server is.

    Left to itself, a page opened from a link first tries /scores/_stcore/… and logs two errors.
    """
    html = (files("streamlit") / "static" / "index.html").read_text("utf-8")
    html = html.replace("</head>", f"{_BASE}</head>", 1)

    def page(_request: object) -> HTMLResponse:
        return HTMLResponse(html, headers={"Cache-Control": "no-cache"})

    pages = [Route(f"/{name}", page) for name in list(PAGES)[1:]]
    return [*pages, Route(f"/{previews.PATH}", previews.answer)]


def _preload() -> None:
    """Prepare what the first page needs while the browser is still fetching Streamlit."""
    for name in ("screens.explore", "controls.sidebar", "controls.export_menu"):
        import_module(f"commdet.app.{name}")
    colours.palette()
    compute.positions(load(Settings.network), None)
    inspect.stack()  # slow only the first time, which would be in Streamlit's first element


@asynccontextmanager
async def lifespan(_app: object) -> AsyncIterator[None]:
    """Runs as the server starts."""
    # Streamlit would ask a web service for this machine's public address.
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]
    # Each of a page's fifty messages waits for the interpreter lock while any page is running.
    sys.setswitchinterval(0.0005)
    threading.Thread(target=_preload, daemon=True).start()
    with warmup.in_background():
        yield
    for pool in (batch.POOL, waiting.POOL):
        pool.shutdown(wait=False, cancel_futures=True)
