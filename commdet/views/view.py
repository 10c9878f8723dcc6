"""View: a picture that displays itself in a notebook, and saves itself as a file."""

import os
from dataclasses import dataclass
from pathlib import Path

from commdet.core.errors import InputError, quoted
from commdet.core.writing import write_file
from commdet.views import page, still
from commdet.views.data import PictureData


@dataclass(frozen=True, repr=False)
class View:
    """What `commdet.show` returns."""

    _data: PictureData

    def __repr__(self) -> str:
        return f"<View of {self._data.get('title') or self._data['name']}>"

    def _repr_html_(self) -> str:
        return page.fragment(self._data)

    def _mime_(self) -> tuple[str, str]:
        """For marimo, which would put the fragment in a frame that cuts it off at 400 pixels."""
        return "text/html", page.framed(self._data)

    def save(self, path: str | os.PathLike[str], *, size: tuple[int, int] = still.SIZE) -> None:
        """Write a live .html page, or an .svg or .png whose network has `size` pixels of room."""
        ending = Path(path).suffix.lower()
        if ending in (".html", ".htm"):
            write_file(path, page.document(self._data))
        elif ending in (".svg", ".png"):
            write_file(path, (still.svg if ending == ".svg" else still.png)(self._data, size))
        else:
            raise InputError(
                f"A view is saved as .html, .svg or .png, not {quoted(str(path), 200)}."
            )
