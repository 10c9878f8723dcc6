"""Tables that would take gigabytes are refused with their true cause."""

import pytest

from commdet import InputError
from commdet.formats import limits
from tests.formats.examples import open_document, workbook
from tests.support import read_text

LONG = "x" * 32_000
STRAY = b' t="str"><v>c</v></c></row><row r="1000000"><c r="AW1000000"><v>1</v>'
REPEATED = f'<table:table-row table:number-rows-repeated="100000"><table:table-cell office:value-type="string"><text:p>{LONG}</text:p></table:table-cell></table:table-row>'
CASES = {
    "one line": (lambda: "a,b," * 300_000, "Line 1 has .* in 600,001 cells.*line breaks"),
    "one cell": (lambda: "a,b\n" + "c" * (limits.MAX_LINE + 1), "Line 2 has 20,000,001 characters"),
    "a full matrix": (lambda: ("1," * 2099 + "1\n") * 2100, "As a matrix .* 2,000,000 edges"),
    "20,000 columns": (
        lambda: "\n".join(",".join(f"w{i * j}" for j in range(20_000)) for i in (1, 2, 3)),
        "20,000 columns",
    ),
    "a huge group": (
        lambda: "site,members\nweir," + ";".join(map(str, range(3000))) + "\nweir,1;2",
        "2,000,000 edges",
    ),
    "a long text": (lambda: workbook(A=[[i, i + 1, LONG] for i in range(3500)]), "100 MB of text"),
    "a long text in ods": (lambda: open_document([REPEATED]), "100 MB of text"),
    "a stray cell": (lambda: workbook(A=[["a", "b"], ["b", STRAY]]), "the cell AW1000000"),
}


@pytest.mark.parametrize("name", CASES)
def test_the_cause_is_named(name):
    make, cause = CASES[name]
    with pytest.raises(InputError, match=cause):
        read_text(make())


def test_a_wide_matrix_with_few_ties_is_read():
    n = limits.MAX_COLUMNS + 1
    rows = (",".join(["0"] * (i + 1) + ["2"] + ["0"] * (n - i - 2)) for i in range(n - 1))
    net = read_text("\n".join([*rows, ",".join("0" * n)]))
    assert (len(net), net.edge_count, net.weight.sum()) == (n, n - 1, 2 * (n - 1))
