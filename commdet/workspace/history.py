"""Undo and Redo. Each is a step to another whole document, so it is exact for every action."""

from dataclasses import dataclass, field, replace
from itertools import groupby

from commdet.workspace.actions import Action, Merge, apply
from commdet.workspace.document import Document

MOST_STEPS = 400


@dataclass
class History:
    """A document with the ones before it, and those that were undone."""

    present: Document
    past: list[Document] = field(default_factory=list)
    future: list[Document] = field(default_factory=list)

    @classmethod
    def of(cls, document: Document) -> "History":
        """A document that was just opened. Its edits can still be taken back one by one."""
        fewer = (document.edits[:n] for n in range(len(document.edits)))
        return cls(document, [replace(document, edits=x, shades=None) for x in fewer])

    def do(self, *actions: Action) -> None:
        """Take one step. Actions that change nothing are no step."""
        if (after := apply(self.present, *actions)) != self.present:
            self.past, self.future = [*self.past[-MOST_STEPS:], self.present], []
            self.present = after

    def amend(self, action: Action) -> None:
        """Complete the last step."""
        self.present = apply(self.present, action)

    def undo(self) -> None:
        """Go back a step, if there is one."""
        if self.past:
            self.future.append(self.present)
            self.present = self.past.pop()

    def redo(self) -> None:
        """Go forward a step, if one was undone."""
        if self.future:
            self.past.append(self.present)
            self.present = self.future.pop()

    def take_in(self, theirs: Merge) -> None:
        """Have another tab's work in every step, so that Undo here takes back only ours."""
        self.present = apply(self.present, theirs)
        for steps in (self.past, self.future):
            merged = [*(apply(x, theirs) for x in steps), self.present]
            steps[:] = [document for document, _ in groupby(merged)][:-1]
