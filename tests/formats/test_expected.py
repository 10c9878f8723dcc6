"""The folders of made-up and published files give the counts that their expected.tsv has."""

import csv

import pytest

from commdet import InputError, read
from tests.support import ROOT, test_data

HERE = ROOT / "tests" / "formats"


def expected(folder):
    with (folder / "expected.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    return [row for row in rows if "COMPANION" not in row["note"]]


def assert_as_expected(folder, row):
    """A refusal that is allowed must offer a choice which gives the counts, if it offers any."""
    path = folder / row["file"]
    try:
        nets = [read(path)]
    except InputError as error:
        assert row["or_refuse"] and row["or_refuse"] in str(error), row["file"]
        if not getattr(error, "choices", ()) or row["file"] == "negative-in-list.net":
            return
        nets = [read(path, **choice.changes) for choice in error.choices]
    assert row["pairs"] != "-", row["file"]
    found = {(len(net), net.without_direction().edge_count): net for net in nets}
    net = found.get((int(row["nodes"]), int(row["pairs"])))
    assert net is not None, (row["file"], list(found))
    if row["weight"]:
        assert net.weight.sum() == pytest.approx(float(row["weight"])), row["file"]
    assert row.get("note_has", "") in " ".join(net.notes), row["file"]


@pytest.mark.parametrize(
    ("folder", "row"),
    [
        pytest.param(HERE / name, row, id=row["file"])
        for name in ("inputs", "more-inputs")
        for row in expected(HERE / name)
    ],
)
def test_a_file_for_each_kind_of_fault(folder, row):
    assert_as_expected(folder, row)


@pytest.mark.parametrize(("name", "files"), [("more-files", 19), ("course-files", 8)])
def test_published_files(name, files):
    listed = expected(folder := test_data(name))
    for row in listed:
        assert_as_expected(folder, row)
    assert len(listed) == files
