import pytest

from commdet import InputError, read
from tests.support import edges, read_text

CLEAN = "source,target,weight\nAnn,Bob,2\nBob,Zoë,1.5\nAnn,Zoë,3\n"
EXPECTED = {("Ann", "Bob"): 2, ("Bob", "Zoë"): 1.5, ("Ann", "Zoë"): 3}


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " "),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", " ").replace(".", ","),
        CLEAN.replace("1.5", '"1,5"'),
        CLEAN.replace("\n", "\n\n,,\n"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Friends, 2024\n\n" + CLEAN,
        "# made by hand\n% really\n" + CLEAN,
        CLEAN.partition("\n")[2],
        CLEAN.replace("source,target,weight", "FROM,To,Value"),
        CLEAN.replace("source,target,weight", "Node 1,Node 2,Strength"),
        CLEAN.replace("source,target", "who,whom"),
        '"source","target","weight"\n"Ann","Bob","2"\n"Bob","Zoë","1.5"\n"Ann","Zoë","3"',
        "Id,Weight,Note,Target,Source\n7,2,x,Bob,Ann\n8,1.5,,Zoë,Bob\n9,3,y,Zoë,Ann\n",
        "Ann Bob {'weight': 2}\nBob Zoë {'weight': 1.5, 'a': 1}\nAnn Zoë {'weight': 3}\n",
    ],
)
def test_a_file_as_people_save_it(saved):
    net = read_text(saved)
    assert (edges(net), net.directed, net.weighted) == (EXPECTED, False, True)


@pytest.mark.parametrize(
    "name",
    ["NA", "null", "nan", "007", "1.0", "C#", "#tag", "50%", "http://a.b/c?d=e#f", "李", "O'Neil"],
)
def test_ids_stay_as_typed(name):
    assert set(read_text(f"source,target\n{name},7\n7,x\nx,{name}\n").nodes) == {name, "7", "x"}


def test_ids_are_ints_only_when_all_are():
    assert read_text("10 2\n2 5000\n").nodes == (2, 10, 5000)
    assert read_text("007 7\n7 8\n").nodes == ("007", "7", "8")
    assert read_text('"Lee, Ann",Bob\nBob,Cy\n').nodes == ("Bob", "Cy", "Lee, Ann")
    assert read_text("New York,Los Angeles\nLos Angeles,San Jose\n").nodes[0] == "Los Angeles"


def test_likely_slips_are_pointed_out():
    assert "'Ann', 'ann'" in read_text("Ann,Bob\nann,Cy\n").notes[-1]
    assert "except 'l'" in read_text("1,2\n2,3\nl,4\n4,5\n").notes[-1]
    assert read_text("Zoë,Maë\nMaë,Chloé\n".encode() + b"Ren\xe9,Bo").nodes[-2:] == ("René", "Zoë")


def test_direction_comes_from_the_file_or_the_caller():
    assert read_text("source,target,type\na,b,Directed\n").directed
    assert read_text("# Directed graph\n1 2\n").directed
    assert not read_text("source,target,type\na,b,friend\n").directed
    assert edges(read_text("b a\n", directed=True)) == {("b", "a"): 1}
    mixed = read_text("source,target,type\na,b,directed\nb,c,undirected\n")
    assert set(edges(mixed)) == {("a", "b"), ("b", "c"), ("c", "b")}


def test_repeats_add_up_but_a_list_given_both_ways_is_not_doubled():
    assert edges(read_text("a b 2\nb a 2\nb c 1\nc b 1\n")) == {("a", "b"): 2, ("b", "c"): 1}
    assert edges(read_text("a b 2\nb a 3\nb c 1\nb c 1\n")) == {("a", "b"): 5, ("b", "c"): 2}
    plain = read_text("a b\na b\nb c\nc c\n")
    assert (edges(plain), plain.weighted) == ({("a", "b"): 1, ("b", "c"): 1}, False)
    sentences = [note.sentence for note in plain.notes[:2]]
    assert sentences == ["Dropped 1 self-loop.", "Merged 1 repeated edge."]


@pytest.mark.parametrize(
    "text",
    [
        "source,target,id\n1,2,5\n2,3,9\n",
        "source,target,time\n1,2,5\n2,3,9\n",
        "1 2 1082040961\n2 3 1082155839\n",
        "".join(f"{i} {i + 1} {i}\n" for i in range(10)),
    ],
)
def test_ids_and_times_are_not_weights(text):
    net = read_text(text)
    assert not net.weighted and "was not taken as weights" in " ".join(net.notes)
    assert read_text(text, weight=3).weighted


@pytest.mark.parametrize(
    ("weight", "said"),
    [
        ("inf", "is not finite"),
        ("x", "not a number"),
    ],
)
def test_bad_weights_name_their_line(weight, said):
    text = f"source,target,weight\na,b,1\n\nb,c,{weight}\n"
    with pytest.raises(InputError, match=f"'{weight}' on line 4 .*{said}.*without weights"):
        read_text(text)
    assert edges(read_text(text, weight=False)) == {("a", "b"): 1, ("b", "c"): 1}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "empty"),
        ("# nothing\n", "only comments"),
        ("source,target\n", "no edges below it"),
        ("apples\npears\n", "No row has two columns"),
        ("a,b\nc\nd,e\n", "Line 2 has only one end"),
        ("source,target\na,b\nLee, Ann,b\n", "Line 3 has 3 cells where 2 were expected"),
        ('a,b\n"c,d\ne,f\ng,h\n', "Line 2 opens a quote"),
        ("a b 0\nb c 0\n", "Every weight is 0"),
        ('a,b,"1,234"\n', "decimal comma or a comma between thousands"),
        ("Id,Label\n1,Ann\n2,Bob\n", "looks like a table of nodes"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a text file"),
    ],
)
def test_bad_files_name_the_cause(text, said):
    with pytest.raises(InputError, match=said):
        read_text(text)


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match=r"Cannot open .*nowhere\.csv"):
        read(tmp_path / "nowhere.csv")


def test_a_node_table_gives_labels_groups_and_lone_nodes(tmp_path):
    (tmp_path / "nodes.csv").write_text(
        "id,name,team\n0,Ann,red\n1,Bob,red\n2,Zoë,red\n3,Di,\n", "utf-8"
    )
    net = read_text(CLEAN, nodes=tmp_path / "nodes.csv")
    assert net.nodes == ("Ann", "Bob", "Di", "Zoë")
    assert net.known_groups() == [{"Ann", "Bob", "Zoë"}]
