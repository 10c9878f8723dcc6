"""A class on one server: sessions that speak Streamlit's own websocket protocol, on loopback."""

import asyncio
import json
import random
import statistics
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import networkx as nx
import requests
import websockets
from streamlit.components.v2.bidi_component.main import _make_trigger_id
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from benchmarks.app import COMMAND, SETTLING
from benchmarks.timing import megabytes, verdict, warm_the_disk_cache
from commdet import ALGORITHMS
from commdet.app.controls.forms import algorithm_title
from commdet.exports.tables import markdown
from commdet.formats.samples import SAMPLES
from tests.browser.servers import serving
from tests.workspace.browser import Browser

STUDENTS, SECONDS, PAUSE, UPLOADS = 30, 120, 5, 200
CLASSICS = ("karate", "dolphins", "football", "polbooks")


class Student:
    """One browser tab, without the browser."""

    def __init__(self, socket: Any, query: str = "") -> None:
        self.socket, self.query, self.session = socket, query, ""
        self.widgets: dict[str, str] = {}
        self.errors, self.text = 0, ""
        self.keeper: Any = None
        self.browser = Browser()

    async def confirm_storing(self) -> None:
        """Say, as keeper.js does, that the browser now holds the networks that it was sent."""
        said = {"stored": self.browser.answer(json.loads(self.keeper.bytes)["storage"])}
        await self.rerun(
            {"id": self.keeper.id, "json_value": "{}"},  # without which no event is heard
            id=_make_trigger_id(self.keeper.id, "events"),
            json_trigger_value=json.dumps([{"event": "said", "value": said}]),
        )
        if json.loads(self.keeper.bytes)["storage"]["bodies"]:
            raise RuntimeError("The server did not hear that its networks were stored.")

    async def rerun(self, *others: dict[str, Any], **widget: Any) -> float:
        """Send a widget's new value, if any, and return the seconds until the page is whole."""
        message, began, self.text = BackMsg(), time.monotonic(), ""
        message.rerun_script.query_string = self.query
        for state in filter(None, (*others, widget)):
            message.rerun_script.widget_states.widgets.add(**state)
        await self.socket.send(message.SerializeToString())
        while True:
            answer = ForwardMsg.FromString(await asyncio.wait_for(self.socket.recv(), 120))
            kind, element = answer.WhichOneof("type"), answer.delta.new_element
            if kind == "script_finished":
                return time.monotonic() - began
            if kind == "page_info_changed":
                self.query = answer.page_info_changed.query_string
            self.session = answer.new_session.initialize.session_id or self.session
            for control in (element.selectbox, element.file_uploader):
                self.widgets[control.label] = control.id
            if element.bidi_component.component_name == "commdet_page":
                self.keeper = element.bidi_component
            self.text += element.markdown.body
            self.errors += (
                element.HasField("exception") or element.alert.format == element.alert.ERROR
            )


def _web() -> requests.Session:
    web = requests.Session()
    web.trust_env = False
    web.headers["Connection"] = "close"  # the server drops idle ones after 5 s, as long as PAUSE
    return web


def _connect(address: str) -> Any:
    return websockets.connect(
        f"ws{address[4:]}/_stcore/stream", max_size=None, compression=None, proxy=None
    )


async def _take_part(address: str, seed: int, waits: list[float]) -> int:
    dice = random.Random(seed)
    due = time.monotonic() + dice.random() * PAUSE
    await asyncio.sleep(due - time.monotonic())
    async with _connect(address) as socket:
        student = Student(socket)
        await student.rerun()
        for _ in range(SECONDS // PAUSE):
            await asyncio.sleep((due := due + PAUSE) - time.monotonic())
            label, value = "Algorithm", algorithm_title(dice.choice(list(ALGORITHMS)))
            if dice.random() < 0.3:
                label, value = "Network", SAMPLES[dice.choice(CLASSICS)].title
            waits.append(await student.rerun(id=student.widgets[label], string_value=value))
        return student.errors


async def _run_something_heavy(address: str) -> int:
    """Girvan–Newman on celegans, which keeps a core busy for many seconds, in the middle."""
    await asyncio.sleep(SECONDS / 2)
    async with _connect(address) as socket:
        await (student := Student(socket, "network=celegans&algorithm=girvan-newman")).rerun()
        return student.errors


def _memory(process: int) -> float:
    """The MB of a process and all those below it."""
    lists = Path(f"/proc/{process}/task").glob("*/children")
    try:
        children = [int(child) for listed in lists for child in listed.read_text().split()]
    except OSError:  # a thread ended meanwhile
        return _memory(process)
    return megabytes("VmRSS", process) + sum(map(_memory, children))


async def _lesson(address: str, process: int) -> tuple[list[float], int, float]:
    waits, peak = list[float](), 0.0
    asyncio.get_running_loop().set_default_executor(ThreadPoolExecutor(STUDENTS))
    everyone = asyncio.gather(
        _run_something_heavy(address), *(_take_part(address, i, waits) for i in range(STUDENTS))
    )
    while not everyone.done():
        peak = max(peak, _memory(process))
        await asyncio.sleep(1)
    return waits, sum(everyone.result()), peak


async def _uploads(address: str, process: int) -> list[float]:
    """The server's MB after each fifty different uploads in one session."""
    marks, web = [], _web()
    token = web.get(f"{address}/_stcore/health").cookies["_streamlit_xsrf"]
    async with _connect(address) as socket:
        await (student := Student(socket, "algorithm=lincom-ins")).rerun()
        for i in range(1, UPLOADS + 1):
            text = "\n".join(
                nx.generate_edgelist(nx.gnm_random_graph(200, 2000 + i, seed=i), data=False)
            )
            name = str(uuid.uuid4())
            url, file = (
                f"{address}/_stcore/upload_file/{student.session}/{name}",
                {"file": (f"{i}.txt", text)},
            )
            web.put(url, files=file, headers={"X-Xsrftoken": token}).raise_for_status()
            chosen = {
                "uploaded_file_info": [{"file_id": name, "name": f"{i}.txt", "size": len(text)}]
            }
            await student.rerun(
                id=student.widgets["Open network files or a workspace"],
                file_uploader_state_value=chosen,
            )
            if f"{2000 + i:,} edges" not in student.text:
                raise RuntimeError(f"Upload {i} was not shown.")
            await student.confirm_storing()
            marks += [_memory(process)] * (i % 50 == 0)
    return marks


def table() -> str:
    """The load test, and then memory over many uploads."""
    warm_the_disk_cache()
    processes: list[int] = []
    with serving(COMMAND, quiet=True, started=processes.append) as address:
        time.sleep(SETTLING)
        waits, errors, peak = asyncio.run(_lesson(address, processes[0]))
        marks = asyncio.run(_uploads(address, processes[0]))
    slow = statistics.quantiles(waits, n=20)[-1]
    rows = [
        (f"Errors in {len(waits)} changes", str(errors), "0", errors == 0),
        (
            "95% of answers within",
            f"{slow:.2f} s; median {statistics.median(waits):.2f} s",
            "1 s",
            slow <= 1,
        ),
        ("Peak memory, with the workers", f"{peak:.0f} MB", "1.5 GB", peak < 1500),
        (
            "After 50, 100, 150 and 200 uploads",
            ", ".join(f"{x:.0f}" for x in marks) + " MB",
            "level",
            marks[-1] < 1.03 * marks[-2],
        ),
    ]
    return markdown(
        ("What", "Measured", "Target", ""), [(*row[:3], verdict(row[3])) for row in rows]
    )
