"""Each use of what Streamlit does not promise to keep. If one fails, mend commdet/app/internals."""

import re
from functools import cache
from importlib.resources import files
from pathlib import Path
from types import SimpleNamespace

import pytest
import streamlit
from streamlit import net_util, runtime
from streamlit.proto.WidgetStates_pb2 import WidgetState
from streamlit.runtime.media_file_manager import MediaFileManager
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner import ScriptRunContext
from streamlit.runtime.uploaded_file_manager import UploadedFileRec
from streamlit.testing.v1 import AppTest
from streamlit.web import bootstrap, cli
from streamlit.web.server import server_util

from commdet.app import internals
from commdet.formats.files import File
from tests.support import ROOT
from tests.test_layout import imports

STREAMLIT = Path(str(files("streamlit")))
OURS = [
    path
    for folder in ("commdet", "pages")
    for path in (ROOT / folder).rglob("*.*")
    if path.suffix in (".py", ".js", ".css", ".html") and path.parent.name != "built"
] + [ROOT / "app.py"]
OUTSIDE = [path for path in OURS if internals.FOLDER not in path.parents]


@cache
def bundle():
    static = STREAMLIT / "static" / "static"
    return b"".join(x.read_bytes() for x in static.rglob("*") if x.suffix in (".js", ".css"))


def named(pattern):
    """Each match in the scripts and style sheets beside the internals."""
    texts = [x.read_text("utf-8") for x in OURS if x not in OUTSIDE and x.suffix != ".py"]
    found = set(re.findall(pattern, "\n".join(texts)))
    assert found, f"nothing matches {pattern} any more"
    return found


def absent(words):
    return {x for x in words if not re.search(re.escape(x).encode() + rb"(?!\w)", bundle())}


def test_only_the_tested_minor_version_is_allowed():
    major, minor = map(int, streamlit.__version__.split(".")[:2])
    wanted = f"streamlit>={major}.{minor},<{major}.{minor + 1}"
    assert wanted in (ROOT / "requirements.txt").read_text().split()


def test_nothing_else_knows_streamlits_modules_or_markup():
    names = {name for path in OUTSIDE if path.suffix == ".py" for name in imports(path)}
    assert {name for name in names if name.startswith("streamlit")} == {"streamlit"}
    markup = re.compile(r"data-testid|data-stale|st-key-|--st-|\.st[A-Z]|\bst\.(_|runtime|web)")
    assert [path for path in OUTSIDE if markup.search(path.read_text("utf-8"))] == []


def test_the_server_is_started_with_our_options(monkeypatch):
    seen = {}
    monkeypatch.setattr(bootstrap, "load_config_options", lambda flag_options: None)
    monkeypatch.setattr(cli, "_main_run", lambda file, _, flag_options: seen.update(flag_options))
    internals.run_server(ROOT / "app.py", {"server.port": 8765, "server.baseUrlPath": "a/b"})
    assert (seen["server_port"], seen["server_baseUrlPath"]) == (8765, "a/b")


def test_streamlit_asks_no_web_service_for_our_address(monkeypatch):
    asked = []
    monkeypatch.setattr(net_util, "_make_blocking_http_get", lambda url, **_: asked.append(url))
    monkeypatch.setattr(net_util, "get_internal_ip", lambda: "127.0.0.1")
    monkeypatch.setattr(net_util, "get_external_ip", net_util.get_external_ip.__wrapped__)
    assert not server_util.is_url_from_allowed_origins("http://stranger.invalid")
    assert asked, "Streamlit no longer looks the address up this way"

    asked.clear()
    internals.stop_address_lookup()
    assert not server_util.is_url_from_allowed_origins("http://stranger.invalid")
    assert asked == []

    # A caller that imported the function by name, or asked by itself, would miss the patch.
    others = [x.read_text("utf-8") for x in STREAMLIT.rglob("*.py") if x.name != "net_util.py"]
    uses = re.findall(r"[\w.]*(?:get_external_ip|checkip|_make_blocking_http_get)", "".join(others))
    assert set(uses) == {"net_util.get_external_ip"}


def test_the_front_page_names_the_server():
    assert "BACKEND_BASE_URL" in internals.front_page().partition("</head>")[0]
    assert absent(["__streamlit", "BACKEND_BASE_URL"]) == set()


def test_a_run_knows_its_widgets_and_how_it_came_about():
    def page():
        import streamlit as st
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        from commdet.app import internals

        st.text_input("Name", key="a-key-with-dashes")
        sent = {key: x.string_value for key, x in internals.sent_widgets().items()}
        usual = internals.came_through_history()
        get_script_run_ctx().is_history_navigation = True
        st.session_state["seen"] = sent, usual, internals.came_through_history()

    app = AppTest.from_function(page, default_timeout=60).run()
    app.text_input[0].input("Ann").run()
    assert app.session_state["seen"] == ({"a-key-with-dashes": "Ann"}, False, True)


def test_uploaded_files_are_taken_and_freed(monkeypatch):
    manager, widget = MemoryUploadedFileManager("/upload"), WidgetState()
    manager.add_file("tab", UploadedFileRec("id", "a.csv", "text/csv", b"1,2"))
    widget.file_uploader_state_value.uploaded_file_info.add(file_id="id")
    context = {"session_id": "tab", "uploaded_file_mgr": manager}
    assert context.keys() <= ScriptRunContext.__annotations__.keys()
    monkeypatch.setattr(internals, "get_script_run_ctx", lambda: SimpleNamespace(**context))
    assert internals.take_files([WidgetState(), widget]) == [File("a.csv", b"1,2")]
    assert internals.take_files([widget]) == []


def test_a_file_is_served_as_a_download(monkeypatch):
    storage = MemoryMediaFileStorage("/media")
    server = SimpleNamespace(media_file_mgr=MediaFileManager(storage))
    monkeypatch.setattr(runtime, "get_instance", lambda: server)
    path = internals.serve_file(b"1,2", "text/csv", "a.csv")
    file = storage.get_file(path.removeprefix("/media/"))
    assert (file.content, file.filename, file.kind.name) == (b"1,2", "a.csv", "DOWNLOADABLE")
    assert "media_file_mgr" in vars(runtime.Runtime)


@pytest.mark.parametrize(
    "pattern",
    [
        r'data-testid="(\w+)',
        r'data-testid="stBaseButton-(\w+)',
        r"\[(data-(?!lesson)[a-z]+)",  # but for our own
        r"\.(st[A-Z]\w+|katex[\w-]*|main-svg|rc-overflow)",
        r"\b(st-key-)",
        r"\b(parentElement|setTriggerValue|pushState)\b",
    ],
)
def test_the_markup_that_we_style_is_in_streamlits_bundle(pattern):
    assert absent(word.removesuffix("-") for word in named(pattern)) == set()


def test_the_themes_variables_are_in_streamlits_bundle():
    """Streamlit spells each out of a prefix and the name of a theme's property."""
    names = [x.split("-") for x in named(r"var\(--st-([\w-]+)")]
    properties = [first + "".join(map(str.title, rest)) for first, *rest in names]
    assert absent(["--st", *properties]) == set()
