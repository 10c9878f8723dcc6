"""Files that are too large are refused before they are parsed."""

import pytest

from commdet import InputError
from tests.support import read_text


def _defaults(n):
    return " ".join(f"k{i}=1" for i in range(n))


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: "[" + "[1,2]," * 2_100_000, "list of more than 2,000,000 items"),
        (lambda: '{"a": "\\\\", "nodes": [' + "{}," * 2_100_000, "500,000 nodes"),
        (lambda: "[" + ("[" + "{}," * 999 + "{}],") * 4000, "1 GB of memory"),
        (lambda: "*Vertices 2300\n*Matrix\n" + "1 " * 2300**2, "2,000,000 edges"),
        (lambda: "dl n=2 format=nl1\ndata:\n" + "1 " * 2_000_009, "2,000,000 edges"),
        (lambda: "<gexf>" + "<node/>" * 500_001, "500,000 nodes"),
        (lambda: "<graphml>" + "<a/>" * 8_000_001, "8,000,000 elements"),
        (lambda: "graph { a" + "--a" * 2_000_001, "2,000,000 edges"),
        (lambda: f"graph {{ node [{_defaults(1001)}] }}", "1,001 columns"),
        (
            lambda: (
                f"graph {{ subgraph s {{ {' '.join(map(str, range(200)))} }} "
                f"subgraph s -- subgraph s [{_defaults(600)}] }}"
            ),
            "20,000,000 values",
        ),
        (lambda: "*Vertices 2\n*Arcslist\n" + "1 " * 2_000_002, "2,000,000 edges"),
    ],
)
def test_too_much_is_refused_for_its_true_cause(make, said):
    with pytest.raises(InputError, match=said):
        read_text(make())


def test_marks_inside_json_strings_do_not_count():
    label = '\\"' + "[{," * 2_100_000
    net = read_text(f'{{"nodes": [{{"id": 1, "label": "{label}"}}], "links": [[1, 2]]}}')
    assert len(net.labels[0]) == 6_300_001
