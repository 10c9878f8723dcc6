"""The drawing that a view's colours and numbers go on."""

from typing import NamedTuple, TypeVar, cast

import numpy as np

from commdet.core.arrays import Floats
from commdet.formats.workspace import NONE_DRAGGED, Dragged
from commdet.views.data import GraphData, PartNote, StageData
from commdet.views.overview import Excerpt

V = TypeVar("V", bound=StageData)


class Stage(NamedTuple):
    """A network's nodes and edges as placed, or only a `part` of one too large to draw."""

    graph: GraphData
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

    @property
    def data(self) -> StageData:
        """What every view on this stage has."""
        return {
            "key": self.key,
            "graph": self.graph,
            "selected": self.selected if self.part is None else self.part.place_of(self.selected),
            "name": self.name,
            "dragged": self.dragged,
        }

    @property
    def note(self) -> PartNote:
        """A caption, if some of the nodes that were asked for are left out."""
        if (part := self.part) is None or len(part.net) == part.out_of:
            return {}
        shown = f"Showing the {len(part.net):,} best-connected of {part.out_of:,} nodes."
        return {"captions": [shown]}

    def cut_down(self, view: V) -> V:
        """A view whose own data is about the whole network, as it is for the nodes on the stage."""
        if (part := self.part) is None:
            return view
        own = part.cut_down({key: x for key, x in view.items() if key not in self.data})
        return cast(V, {**view, **own})
