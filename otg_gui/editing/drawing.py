"""All that a person edits, as one immutable value."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from otg_gui.editing.change import Change
from solver import Document, Terrain
from solver.arrays import Ints, blank
from solver.solution import Solution


@dataclass(frozen=True, eq=False)
class Drawing:
    """Like a `Document`, but it may be empty."""

    terrain: Terrain | None = None
    pinned: Ints = field(default_factory=lambda: blank(0))
    forbidden: Ints = field(default_factory=lambda: blank(0))
    target: str = "vertices"
    name: str = ""
    units: Mapping[str, Any] = field(default_factory=dict)
    extra: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, document: Document) -> Drawing:
        pinned, forbidden = (np.array(marks, np.int64) for marks in (document.pinned, document.forbidden))
        return cls(
            document.terrain,
            pinned,
            forbidden,
            document.target,
            document.name,
            document.units,
            document.extra,
        )

    def to_document(self, method: str, solution: Solution | None = None) -> Document:
        assert self.terrain is not None
        return Document(
            self.terrain,
            name=self.name,
            units=self.units,
            pinned=self.pinned.tolist(),
            forbidden=self.forbidden.tolist(),
            method=method,
            target=self.target,
            solution=solution,
            extra=self.extra,
        )

    def changed(self, change: Change | None) -> Drawing:
        if change is None:
            return self
        pinned, forbidden = change.followed(self.pinned), change.followed(self.forbidden)
        return replace(self, terrain=change.applied(self.terrain), pinned=pinned, forbidden=forbidden)

    def toggling_pin(self, vertices: Ints) -> Drawing:
        return replace(
            self, pinned=_toggled(self.pinned, vertices), forbidden=np.setdiff1d(self.forbidden, vertices)
        )

    def toggling_ban(self, vertices: Ints) -> Drawing:
        return replace(
            self, forbidden=_toggled(self.forbidden, vertices), pinned=np.setdiff1d(self.pinned, vertices)
        )


def _toggled(marks: Ints, vertices: Ints) -> Ints:
    return np.setdiff1d(marks, vertices) if np.isin(vertices, marks).all() else np.union1d(marks, vertices)
