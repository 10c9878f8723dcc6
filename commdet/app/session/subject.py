"""What a page is about: the chosen network, its known groups, and the communities found in it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from commdet.algorithms import ALGORITHMS
from commdet.algorithms.lincom import START, THRESHOLD
from commdet.app.jobs import compute
from commdet.app.session import state
from commdet.app.session.settings import SHADE_LETTERS, SWITCHES, Settings
from commdet.app.session.uploads import UPLOAD, Upload
from commdet.core.arrays import Floats
from commdet.core.cover import Cover
from commdet.core.errors import InputError
from commdet.core.network import Network
from commdet.core.result import Result
from commdet.experiments.runs import Entrant
from commdet.views import colours, picture
from commdet.views.node_scores import Score
from commdet.views.overview import Excerpt
from commdet.views.picture import Json


class Known(NamedTuple):
    """Known groups: the attribute that gives them, their names, and their members."""

    attribute: str
    names: list[str]
    cover: Cover


class Outcome(NamedTuple):
    """A result at the chosen cut, with the shade of each community, and of each branch if any."""

    result: Result
    shades: list[int]
    branch_shades: list[int]


def _arguments(entrant: Entrant) -> compute.Pairs:
    changed = ALGORITHMS[entrant.algorithm].changed(entrant.parameters)
    return tuple((p.name, value) for p, value in changed)


@dataclass(frozen=True)
class Subject:
    """The chosen network: as it came, whole with any edits, and as the switches leave it."""

    origin: Network
    whole: Network
    net: Network
    settings: Settings
    upload: Upload | None = None

    @classmethod
    def of(cls, settings: Settings) -> "Subject":
        """The subject that some settings describe."""
        session = state.session()
        origin = session.network(settings)
        whole = compute.edited(origin, settings.edits)
        net = compute.simplified(whole, *(getattr(settings, name) for name in SWITCHES))
        upload = session.upload if settings.network == UPLOAD else None
        return cls(origin, whole, net, settings.within(net), upload)

    @classmethod
    def chosen(cls) -> "Subject":
        """The subject of this run of the page."""
        session = state.session()
        try:
            subject = cls.of(session.settings)
        except InputError as error:  # an impossible or cancelled network leaves the last in place
            session.problems.append(str(error))
            session.verdicts.clear()
            subject = cls.of(session.last_good)
        session.settings = session.last_good = subject.settings
        return subject

    def before_last_edit(self) -> "Subject":
        """The same, one edit ago."""
        return self.of(replace(self.settings, edits=self.settings.edits[:-1]))

    @property
    def known(self) -> Known | None:
        """The chosen known groups, if the network has any."""
        if not self.net.groupings:
            return None
        chosen = self.settings.groups
        attribute = chosen if chosen in self.net.groupings else self.net.groupings[0]
        return Known(attribute, *compute.grouping(self.net, attribute))

    @property
    def known_cover(self) -> Cover | None:
        """The members of the known groups."""
        return None if self.known is None else self.known.cover

    @property
    def is_large(self) -> bool:
        """Whether it is too large to draw whole."""
        return not picture.can_draw(self.origin)

    @property
    def graph(self) -> Json:
        """The nodes and edges for the network view."""
        return compute.graph(self.origin, self.upload, self.settings.edits, self.net)

    def excerpt(self, found: Result | None = None, community: int | None = None) -> Excerpt:
        """The part of a large network to draw: a community or the core, with the selected node."""
        part = compute.excerpt(self.net, found, community, None)
        if self.selected is None or self.selected in part.nodes:
            return part
        return compute.excerpt(self.net, found, community, self.selected)

    def placer(self) -> Callable[[Network], Floats]:
        """A function for the positions of the whole network, dragged nodes included."""
        if self.is_large:  # which has no layout until a file needs one
            return lambda whole: compute.positions(whole, self.upload)
        dragged = dict(state.session().dragged.get(self.graph["place"], {}))

        def place(whole: Network) -> Floats:
            at = compute.places(self.origin, self.upload, self.settings.edits)
            return np.array([dragged.get(str(node), at[node]) for node in whole.nodes], np.float64)

        return place

    @property
    def selected(self) -> int | None:
        """The number of the selected node."""
        return self.net.index.get(self.settings.node)

    def score(self, name: str) -> Score:
        """A node score, with INS as the user has set it."""
        value = self.settings.value
        return compute.score(self.net, name, value(THRESHOLD), value(START))

    def run(self, entrant: Entrant) -> Result:
        """An algorithm's result on this network, uncut."""
        return compute.result(self.net, entrant.algorithm, entrant.seed, _arguments(entrant))

    def outcome(self) -> Outcome:
        """Run the chosen algorithm, colour it like the last result, and cut it where asked."""
        uncut = self.run(self.settings.entrant())
        shades = self._shades(uncut)
        outcome = self._at_cut(uncut, shades)
        shown = state.Shown(
            self.origin, self.net, outcome.result.cover, outcome.shades, uncut, shades
        )
        state.session().shown, state.session().nearest_cut = shown, False
        return outcome

    def _shades(self, result: Result) -> list[int]:
        """Those in the link, or else those that match the last picture, which go in the link."""
        session, usual = state.session(), colours.in_order(len(result.cover))
        given = [SHADE_LETTERS.index(letter) for letter in self.settings.shades]
        if len(set(given)) == len(given) == min(len(usual), colours.SHADES):
            return given + usual[len(given) :]
        shown, shades = session.shown, usual
        if shown is not None and shown.uncut is result:
            shades = shown.uncut_shades
        elif shown is not None and shown.origin is self.origin and len(self.net):
            same = shown.net is self.net
            before = shown.cover if same else shown.cover.moved(shown.net.nodes, self.net.index)
            shades = colours.matched(result.cover, before, shown.shades)
        if self.settings.algorithm == session.settings.algorithm:  # and not a page's stand-in
            letters = "".join(SHADE_LETTERS[shade] for shade in shades[: colours.SHADES])
            state.settle(shades="" if shades == usual else letters)
        return shades

    def _at_cut(self, uncut: Result, shades: list[int]) -> Outcome:
        cut = self.settings.cut
        if uncut.hierarchy is None:
            if cut is not None and len(self.net):
                problem = f"In this link, the cut was ignored: {uncut.algorithm} has no hierarchy."
                state.settle(problem, cut=None)
            return Outcome(uncut, shades, [])
        tree = uncut.hierarchy.tree
        if cut is not None and state.session().nearest_cut:
            cut = uncut.hierarchy.nearest(cut)
            state.settle(cut=cut)
        branches = colours.branch_shades(tree, uncut.cover, shades)
        if cut is not None and tree.roots <= cut <= tree.leaves:
            result = compute.cut(uncut, cut)
            return Outcome(result, [branches[b] for b in tree.branches(result.cover)], branches)
        if cut is not None:
            state.settle(
                f"In this link, cut must be from {tree.roots} to {tree.leaves}, not {cut}. Using "
                "the best modularity instead.",
                cut=None,
            )
        return Outcome(uncut, shades, branches)
