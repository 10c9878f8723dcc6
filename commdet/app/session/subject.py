"""What a page is about: the chosen network, its known groups, and the communities found in it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from commdet.algorithms.lincom import START, THRESHOLD
from commdet.app.session.settings import CANVAS, SWITCHES, Settings
from commdet.app.session.tab import Session, Shown
from commdet.core.arrays import Floats
from commdet.core.cover import Cover
from commdet.core.errors import InputError
from commdet.core.network import Network
from commdet.core.result import Result
from commdet.experiments.runs import Entrant
from commdet.exports.script import call
from commdet.formats.samples import SAMPLES
from commdet.generators import GENERATORS
from commdet.views import colours, picture
from commdet.views.node_scores import Score
from commdet.views.outcome import Known, Outcome
from commdet.views.painting import SHADE_LETTERS
from commdet.views.picture import Json
from commdet.views.stage import Stage
from commdet.workspace import catalogue
from commdet.workspace.jobs import compute
from commdet.workspace.uploads import UPLOAD, Upload


@dataclass(frozen=True)
class Subject:
    """The chosen network: as it came, whole with any edits, after the switches, and filtered."""

    session: Session
    origin: Network
    whole: Network
    unfiltered: Network
    net: Network
    settings: Settings
    upload: Upload | None = None
    _outcome: list[Outcome] = field(default_factory=list, init=False)
    """Kept once known. Python 3.11's cached_property would make all users wait for one's run."""

    @classmethod
    def of(cls, session: Session, settings: Settings) -> "Subject":
        """The subject that some settings describe."""
        origin = session.network(settings)
        whole = compute.edited(origin, settings.edits)
        simple = compute.simplified(whole, *(getattr(settings, name) for name in SWITCHES))
        net = compute.thinned(simple, settings.thinning)
        upload = session.upload_for(settings.own) if settings.network == UPLOAD else None
        return cls(session, origin, whole, simple, net, settings.within(net), upload)

    @classmethod
    def chosen(cls, session: Session) -> "Subject":
        """The subject of this run of the page."""
        try:
            subject = cls.of(session, session.settings)
        except InputError as error:  # an impossible or cancelled network leaves the last in place
            session.problems.append(str(error))
            session.verdicts.clear()
            subject = cls.of(session, session.last_good)
        session.settings = session.last_good = subject.settings
        session.has_shown = True
        return subject

    def before_last_edit(self) -> "Subject":
        """The same, one edit ago."""
        return self.of(self.session, replace(self.settings, edits=self.settings.edits[:-1]))

    @property
    def known(self) -> Known | None:
        """The chosen known groups, if the network has any."""
        return compute.known(self.net, self.settings.groups)

    @property
    def known_cover(self) -> Cover | None:
        """The members of the known groups."""
        return None if self.known is None else self.known.cover

    @property
    def title(self) -> str:
        """The network's name."""
        if entry := self.session.library.entries.get(self.settings.own):
            return entry.title
        source = (SAMPLES | GENERATORS).get(self.settings.network)
        return source.title.removeprefix("Generate a network: ") if source else self.whole.name

    @property
    def opening(self) -> str:
        """Python for the network as it came, before any edit. It is empty for the canvas."""
        name, recipe = self.settings.network, self.settings.recipe
        if self.upload is not None:
            return entry.python if (entry := self.session.entry) else self.upload.python
        if name == "lfr":
            return call("commdet.lfr", **{"n": len(self.origin), **recipe})
        if name in GENERATORS:
            return call("commdet.generate", name, **recipe)
        return "" if name == CANVAS else call("commdet.load", name)

    @property
    def python(self) -> str:
        """An expression for the network with its edits, which only a saved workspace can give."""
        return call("commdet.read", "saved.commdet.json") if self.settings.edits else self.opening

    @property
    def heading(self) -> str:
        """The network and the algorithm."""
        name = catalogue.declared(self.settings.algorithm).short_title
        return f"{self.title} · {name}" + (", consensus" if self.settings.consensus else "")

    @property
    def is_large(self) -> bool:
        """Whether it is too large to draw whole."""
        return not picture.can_draw(self.net if self.settings.thinning.is_on else self.origin)

    @property
    def graph(self) -> Json:
        """The nodes and edges for the network view. A filtered network is laid out afresh."""
        if self.settings.thinning.is_on:
            return compute.graph(self.net, None, (), self.net)
        return compute.graph(self.origin, self.upload, self.settings.edits, self.net)

    def stage(self, found: Result | None = None, community: int | None = None) -> Stage:
        """What to draw on. Of a large network: a community or the core, with the selected node."""
        name = f"{self.whole.name or 'network'}-{self.settings.algorithm}"
        if not self.is_large:
            return Stage(self.graph | self._with_dragged(), name, self.selected)
        part = compute.excerpt(self.net, found, community, None)
        if self.selected is not None and self.selected not in part.nodes:
            part = compute.excerpt(self.net, found, community, self.selected)
        return Stage(compute.graph(part.net, None, (), part.net), name, self.selected, part)

    def _with_dragged(self) -> Json:
        graph = self.graph
        dragged = self.session.dragged.get(graph["place"])
        if not dragged:
            return {}
        usual = zip(graph["ids"], graph["x"], graph["y"], strict=True)
        places = [dragged.get(node, xy) for node, *xy in usual]
        return {"x": [x for x, _ in places], "y": [y for _, y in places]}

    def placer(self) -> Callable[[Network], Floats]:
        """A function for the positions of the whole network, dragged nodes included."""
        if not picture.can_draw(self.origin):  # which has no layout until a file needs one
            return lambda whole: compute.positions(whole, self.upload)
        dragged = {place: dict(nodes) for place, nodes in self.session.dragged.items()}

        def place(whole: Network) -> Floats:
            at = compute.places(self.origin, self.upload, self.settings.edits)
            moved = dragged.get(
                compute.graph(self.origin, self.upload, self.settings.edits, whole)["place"], {}
            )
            return np.array([moved.get(str(node), at[node]) for node in whole.nodes], np.float64)

        return place

    @property
    def selected(self) -> int | None:
        """The number of the selected node."""
        return self.net.index.get(self.settings.node)

    def score(self, name: str) -> Score:
        """A node score, with INS as the user has set it."""
        if name == "participation":
            return compute.participation(self.net, self.outcome.result.cover)
        steering = map(self.settings.value, (THRESHOLD, START)) if name == "ins" else ()
        return compute.score(self.net, name, *steering)

    def run(self, entrant: Entrant) -> Result:
        """An algorithm's result on this network, uncut."""
        name, declared = entrant.algorithm, catalogue.declared(entrant.algorithm)
        if name == catalogue.MINE:
            return compute.painted(self.whole, self.net, self.settings.mine)[0]
        if catalogue.is_given(name):
            return compute.column(self.net, declared.title)
        arguments = tuple((p.name, value) for p, value in declared.changed(entrant.parameters))
        return compute.result(
            self.net,
            catalogue.runnable(entrant).algorithm,
            entrant.seed,
            arguments,
            entrant.consensus,
        )

    @property
    def outcome(self) -> Outcome:
        """Run the chosen algorithm, colour it like the last result, and cut it where asked."""
        if not self._outcome:
            uncut = self.run(self.settings.entrant())
            shades = self._shades(uncut)
            at_cut = self._at_cut(uncut, shades)
            shown = Shown(self.origin, self.net, at_cut.result.cover, at_cut.shades, uncut, shades)
            self.session.shown, self.session.nearest_cut = shown, False
            self._outcome.append(at_cut._replace(names=self.settings.names))
        return self._outcome[0]

    @property
    def uncut_shades(self) -> list[int]:
        """The shades of the result before any cut was chosen."""
        uncut, outcome = self.run(self.settings.entrant()), self.outcome
        return outcome.shades if uncut.hierarchy is None else outcome.recut(uncut).shades

    def _shades(self, result: Result) -> list[int]:
        """Those in the link, or else those that match the last picture, which go in the link."""
        if self.settings.algorithm == catalogue.MINE:
            return compute.painted(self.whole, self.net, self.settings.mine)[1]
        session, usual = self.session, colours.in_order(len(result.cover))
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
            self.session.settle(shades="" if shades == usual else letters)
        return shades

    def _at_cut(self, uncut: Result, shades: list[int]) -> Outcome:
        cut, whole = self.settings.cut, Outcome.of(uncut, shades)
        if uncut.hierarchy is None:
            if cut is not None and len(self.net):
                problem = f"In this link, the cut was ignored: {uncut.algorithm} has no hierarchy."
                self.session.settle(problem, cut=None)
            return whole
        tree = uncut.hierarchy.tree
        if cut is not None and self.session.nearest_cut:
            cut = uncut.hierarchy.nearest(cut)
            self.session.settle(cut=cut)
        if cut is not None and tree.roots <= cut <= tree.leaves:
            return whole.recut(compute.cut(uncut, cut))
        if cut is not None:
            self.session.settle(
                f"In this link, cut must be from {tree.roots} to {tree.leaves}, not {cut}. Using "
                "the best modularity instead.",
                cut=None,
            )
        return whole
