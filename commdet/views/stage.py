"""The drawing that a view's colours and numbers go on."""

from typing import Any, NamedTuple

import numpy as np

from commdet.core.arrays import Floats
from commdet.formats.workspace import NONE_DRAGGED, Dragged
from commdet.views.overview import Excerpt
from commdet.views.picture import Json


class Stage(NamedTuple):
    """A network's nodes and edges as placed, or only a `part` of one too large to draw."""

    graph: Json
    name: str
    """What to call saved files."""
    selected: int | None = None
    part: Excerpt | None = None
    dragged: Dragged = NONE_DRAGGED

    @property
    def key(self) -> str:
        """What tells one drawing from another. A view starts afresh when it changes."""
        return f"{self.graph['key']}{self.graph['place']}"

    @property
    def positions(self) -> Floats:
        """Where the nodes are."""
        return np.column_stack((self.graph["x"], self.graph["y"]))

    def view(self, kind: str, **data: Any) -> Json:
        """One of the views that browser/registry.js lists. `data` is about the whole network."""
        graph, part, selected = self.graph, self.part, self.selected
        if part is not None:
            data, selected = part.cut_down(data), part.place_of(selected)
            if len(part.net) < part.out_of:
                shown = f"Showing the {len(part.net):,} best-connected of {part.out_of:,} nodes."
                data["captions"] = [shown, *data.get("captions", ())]
        return {
            "view": kind,
            "key": self.key,
            "graph": graph,
            "selected": selected,
            "name": self.name,
            "dragged": self.dragged,
        } | data
