"""The network that a document starts from, and its name."""

from commdet.core.editing import BLANK
from commdet.core.network import Network
from commdet.formats.samples import SAMPLES, load
from commdet.generators import GENERATORS
from commdet.workspace.document import CANVAS, UPLOAD, Document
from commdet.workspace.jobs import compute
from commdet.workspace.uploads import Upload


def origin_of(document: Document, upload: Upload | None) -> Network:
    """The sample, generated network or upload, before any change."""
    if upload is not None:
        return upload.network
    if document.network in GENERATORS:
        return compute.generated(document.network, tuple(sorted(document.recipe.items())))
    return BLANK if document.network == CANVAS else load(document.network)


def title_of(document: Document, upload: Upload | None) -> str:
    """The name of a document's network."""
    if document.network == UPLOAD:
        return upload.title if upload else "Network"
    if document.network == CANVAS:
        return "Drawing" if document.edits else "Empty canvas"
    title = (SAMPLES | GENERATORS)[document.network].title.removeprefix("Generate a network: ")
    return f"{title}, edited" if document.edits else title
