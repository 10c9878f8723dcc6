"""Data flows one way through the package, and only the app knows of Streamlit."""

import ast
import subprocess
import sys
from collections import Counter

from tests.support import ROOT

ORDER = "core runtime formats generators metrics algorithms scores experiments views workspace"
ORDER = [*ORDER.split(), "course", "exports", "commands", "app", "cli", "__init__", "__main__"]
PACKAGE = ROOT / "commdet"


def imports(path):
    """The full name of all that a file imports, inside functions too."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import, which would escape these tests"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def every_import():
    for path in PACKAGE.rglob("*.py"):
        layer = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        yield from ((path, layer, name.split(".")) for name in imports(path))


def test_no_import_goes_up_the_list():
    def rank(name):
        return ORDER.index(name[1] if name[1:] and name[1] in ORDER else "__init__")

    upward = [
        (path, name)
        for path, layer, name in every_import()
        if name[0] == "commdet" and name[-1] != "__version__" and rank(name) > ORDER.index(layer)
    ]
    assert upward == []


def test_only_the_app_imports_streamlit():
    assert {layer for _, layer, name in every_import() if name[0] == "streamlit"} == {"app"}


def test_all_but_the_app_can_be_imported_where_there_is_no_streamlit():
    layers = ORDER[: ORDER.index("app")]
    paths = [x.relative_to(ROOT) for name in layers for x in (PACKAGE / name).rglob("*.py")]
    modules = [".".join(x.with_suffix("").parts).removesuffix(".__init__") for x in paths]
    assert {"commdet.workspace.tab", "commdet.course.site"} <= set(modules)
    code = f"import sys; sys.modules['streamlit'] = None; import {', '.join(modules)}"
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)


def test_no_two_classes_share_a_name():
    trees = (ast.parse(path.read_text("utf-8")) for path in PACKAGE.rglob("*.py"))
    names = Counter(x.name for tree in trees for x in tree.body if isinstance(x, ast.ClassDef))
    assert "Network" in names and [name for name, times in names.items() if times > 1] == []


def test_importing_commdet_or_its_command_loads_nothing_heavy():
    heavy = {"streamlit", "plotly", "pandas", "networkx", "numba", "pyvis"}
    code = f"import sys, commdet, commdet.cli; print(*{heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT).strip() == b""
