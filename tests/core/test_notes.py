import pickle

from commdet.commands.inputs import spelt
from commdet.core.notes import Loss
from tests.support import edges, read_text

CONTACTS = "a b\na b\na b\nb a\nb c\nc c\n"


def test_losses_come_first_and_the_largest_at_the_top():
    notes = read_text(CONTACTS).notes
    assert notes[:3] == (
        "Merged 3 repeated edges. To count the repeats, use weight=True.",
        "Dropped 1 self-loop.",
        "Read as undirected, although 1 pair is listed both ways. To read it as directed, use "
        "directed=True.",
    )
    assert notes[3].startswith("Read as an edge list") and not isinstance(notes[3], Loss)


def test_each_remedy_does_what_it_says():
    merged, _, undirected = pickle.loads(pickle.dumps(read_text(CONTACTS))).notes[:3]
    assert merged.sentence == "Merged 3 repeated edges."
    counted, directed = (read_text(CONTACTS, **x.remedies[0].changes) for x in (merged, undirected))
    assert edges(counted) == {("a", "b"): 4, ("b", "c"): 1}
    assert set(edges(directed)) == {("a", "b"), ("b", "a"), ("b", "c")}


def test_the_command_line_names_its_own_options():
    merged, _, undirected = spelt(read_text(CONTACTS).notes)[:3]
    assert merged.endswith("use --count-repeats.") and undirected.endswith("use --directed.")
