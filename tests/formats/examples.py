"""One small network, written out by hand in every format."""

import io
import json
import zipfile

EDGES = {("Ann", "Bob"): 2, ("Ann", "Zoë"): 3, ("Bob", "Zoë"): 1.5}
_ROWS = [("Ann", "Bob", 2), ("Bob", "Zoë", 1.5), ("Ann", "Zoë", 3)]
_NAMES = ["Ann", "Bob", "Zoë"]


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def workbook(**sheets):
    """An .xlsx whose tables start at B2. A cell (value, 1) is a date, (value, 2) is padded, and bytes are XML."""
    strings, parts = {}, {}

    def cell(reference, value):
        if isinstance(value, bytes):
            return f'<c r="{reference}"{value.decode()}</c>'
        if isinstance(value, str):
            return f'<c r="{reference}" t="s"><v>{strings.setdefault(value, len(strings))}</v></c>'
        value, style = value if isinstance(value, tuple) else (value, 0)
        return f'<c r="{reference}" s="{style}"><v>{value}</v></c>'

    for i, rows in enumerate(sheets.values()):
        lines = (
            f'<row r="{r}">{"".join(cell(f"{c}{r}", x) for c, x in zip("BCDEF", row, strict=False))}</row>'
            for r, row in enumerate(rows, 2)
        )
        parts[f"xl/worksheets/sheet{i}.xml"] = (
            f"<worksheet><sheetData>{''.join(lines)}</sheetData></worksheet>"
        )
    listed = "".join(f'<sheet name="{name}" r:id="r{i}"/>' for i, name in enumerate(sheets))
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    links = "".join(
        f'<Relationship Id="r{i}" Type="{kinds}/worksheet" Target="worksheets/sheet{i}.xml"/>'
        for i in range(len(sheets))
    )
    parts["_rels/.rels"] = (
        f'<Relationships><Relationship Id="r" Type="{kinds}/officeDocument" Target="xl/workbook.xml"/></Relationships>'
    )
    styles = '<xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/>'
    formats = '<numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts>'
    parts["xl/workbook.xml"] = f'<workbook xmlns:r="{kinds}"><sheets>{listed}</sheets></workbook>'
    parts["xl/_rels/workbook.xml.rels"] = f"<Relationships>{links}</Relationships>"
    parts["xl/sharedStrings.xml"] = f"<sst>{''.join(f'<si><t>{x}</t></si>' for x in strings)}</sst>"
    parts["xl/styles.xml"] = f"<styleSheet>{formats}<cellXfs>{styles}</cellXfs></styleSheet>"
    return zipped(parts)


def merged(book, *ranges):
    """The workbook with these cells of each sheet merged."""
    cells = "".join(f'<mergeCell ref="{x}"/>' for x in ranges)
    after = f"</sheetData><mergeCells>{cells}</mergeCells>".encode()
    with zipfile.ZipFile(io.BytesIO(book)) as parts:
        return zipped({x: parts.read(x).replace(b"</sheetData>", after) for x in parts.namelist()})


def open_document(rows):
    """An .ods. A row may be given as XML."""

    def cell(x):
        if isinstance(x, str):
            return f'<table:table-cell office:value-type="string"><text:p>{x}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{x}"/>'

    lines = "".join(
        row
        if isinstance(row, str)
        else f"<table:table-row>{''.join(map(cell, row))}</table:table-row>"
        for row in rows
    )
    sheet = f'<office:spreadsheet><table:table table:name="Ties">{lines}</table:table></office:spreadsheet>'
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f"<office:document-content><office:body>{sheet}</office:body></office:document-content>",
        }
    )


def _links(weight="weight"):
    return [{"source": u, "target": v, weight: w} for u, v, w in _ROWS]


FILES = {
    "csv": "source,target,weight\nAnn,Bob,2\nBob,Zoë,1.5\nAnn,Zoë,3\n",
    "matrix": ",Ann,Bob,Zoë\nAnn,0,2,3\nBob,2,0,1.5\nZoë,3,1.5,0\n",
    "matrix with a corner, out of order": "who;Zoë;Ann;Bob\nAnn;3;-;2\nBob;1,5;2;-\nZoë;-;3;1,5\n",
    "matrix from R": '"Ann" "Bob" "Zoë"\n"Ann" 0 2 3\n"Bob" 2 0 1.5\n"Zoë" 3 1.5 0\n',
    "matrix without row labels": "Ann,Bob,Zoë\n0,2,3\n2,0,1.5\n3,1.5,0\n",
    "half a matrix": ",Ann,Bob,Zoë\nAnn,0\nBob,2,0\nZoë,3,1.5,0\n",
    "workbook": workbook(About=[["Notes"]], Ties=[["Friends"], ["From", "To", "Weight"], *_ROWS]),
    "workbook matrix": workbook(
        A=[["", *_NAMES], ["Ann", 0, 2, 3], ["Bob", 2, 0, 1.5], ["Zoë", 3, 1.5, 0]]
    ),
    "gml": """Creator "x" graph [ # three friends
        node [ id 0 label "Ann" graphics [ x 1 ] ] node [ id 1 label "Bob" ]
        node [ id 2 label "Zo&#235;" ]
        edge [ source 0 target 1 value 2 ] edge [ source 1 target 2 value 1.5 ]
        edge [ source 0 target 2 value 3 ] ]""",
    "graphml": """<?xml version="1.0" encoding="UTF-8"?>
        <graphml><key id="k" for="edge" attr.name="Weight" attr.type="double">
        <default>3</default></key><graph edgedefault="undirected">
        <node id="Ann"/><node id="Bob"/><node id="Zoë"/>
        <edge source="Ann" target="Bob"><data key="k">2</data></edge>
        <edge source="Bob" target="Zoë"><data key="k">1.5</data></edge>
        <edge source="Ann" target="Zoë"/></graph></graphml>""",
    "gexf": """<gexf xmlns="http://gexf.net/1.3"><graph><nodes>
        <node id="0" label="Ann"><viz:size value="1"/></node>
        <node id="1" label="Bob"/><node id="2" label="Zoë"/></nodes><edges>
        <edge source="0" target="1" weight="2"/><edge source="1" target="2" weight="1.5"/>
        <edge source="0" target="2" weight="3"/></edges></graph></gexf>""",
    "pajek": 'Friends\n*Vertices 3\n1 "Ann" 0.1 0.2\n% b\n2 Bob\n3 "Zoë"\n*Arcs\n*Edges\n1 2 2 c Red\n'
    "2 3 1.5\n1 3 3\n",
    "pajek matrix": "*vertices 3\n1 Ann\n2 Bob\n3 Zoë\n*matrix\n0 2 3\n2 0\n1.5\n3 1.5 0\n",
    "open document": open_document([["From", "To", "Weight"], *_ROWS]),
    "dot": '// friends\ngraph "G" {\n  edge [weight=3]\n  Ann -- Bob [weight=2];\n  Bob -- "Zoë" [weight=1.5]\n  Ann -- Zoë\n}\n',
    "infomap": '# friends\n*Vertices 3\n1 "Ann"\n2 "Bob"\n3 "Zoë"\n*Links\n# a b w\n1 2 2\n2 3 1.5\n1 3 3\n',
    "vosviewer": json.dumps(
        {
            "network": {
                "items": [{"id": i, "label": x} for i, x in enumerate(_NAMES, 1)],
                "links": [
                    {
                        "source_id": _NAMES.index(u) + 1,
                        "target_id": _NAMES.index(v) + 1,
                        "strength": w,
                    }
                    for u, v, w in _ROWS
                ],
            }
        }
    ),
    "dl matrix": "DL N = 3\nLABELS:\nAnn,Bob,Zoë\nDATA:\n0 2 3\n2 0 1.5\n3 1.5 0\n",
    "dl half": "dl n 3 format=lowerhalf diagonal=absent\nlabels:\nAnn Bob Zoë\ndata:\n2\n3 1.5\n",
    "dl embedded": "dl n=3 labels embedded\ndata:\nAnn Bob Zoë\nAnn 0 2 3\nBob 2 0 1.5\nZoë 3 1.5 0",
    "gdf": "nodedef>name VARCHAR,label VARCHAR\na,'Ann'\nb,\"Bob\"\nc,Zoë\n"
    "edgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE\na,b,2\nb,c,1.5\na,c,3\n",
    "networkx": json.dumps(
        {"directed": False, "nodes": [{"id": x} for x in _NAMES], "edges": _links()}
    ),
    "d3": json.dumps(
        {
            "nodes": [{"name": x} for x in _NAMES],
            "links": [
                {"source": _NAMES.index(u), "target": _NAMES.index(v), "value": w}
                for u, v, w in _ROWS
            ],
        }
    ),
    "graphology": json.dumps(
        {
            "options": {"type": "undirected"},
            "nodes": [{"key": x, "attributes": {}} for x in _NAMES],
            "edges": [{"source": u, "target": v, "attributes": {"weight": w}} for u, v, w in _ROWS],
        }
    ),
    "cytoscape": json.dumps(
        {
            "elements": {
                "nodes": [{"data": {"id": x}} for x in _NAMES],
                "edges": [{"data": x} for x in _links()],
            }
        }
    ),
    "cytoscape list": json.dumps([{"data": x} for x in [*({"id": x} for x in _NAMES), *_links()]]),
    "json pairs": json.dumps(_ROWS),
}
UNNAMED = {
    "matrix market": "%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 3\n2 1 2\n3 2 1.5\n3 1 3\n",
    "matrix market array": "%%MatrixMarket matrix array real symmetric\n3 3\n0\n2\n3\n0\n1.5\n0\n",
    "metis": "% friends\n3 3 001\n2 2 3 3\n1 2 3 1.5\n1 3 2 1.5\n",
    "bare matrix": "0 2 3\n2 0 1.5\n3 1.5 0\n",
    "konect": "% sym weighted\n% 3 3 3\n1 2 2 1100000000\n2 3 1.5 1100000001\n1 3 3 1100000002\n",
}
