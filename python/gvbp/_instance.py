"""An instance that was read and checked."""

from __future__ import annotations

import json
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from . import _native
from ._messages import Wording
from ._model import Axle, Bin, Item, Obstacle


class Instance:
    """Items, bins and rules that were read and checked. `read` makes one, and every function takes one.

    It cannot be changed. To vary it, pass it with other `bins` or options.
    """

    def __init__(
        self, native: _native.Instance, notes: Sequence[tuple[str, str]], paths: Sequence[str]
    ) -> None:
        self._native = native
        #: The kind and the text of each note.
        self._notes = list(notes)
        #: The files that it was read from, which are never written over.
        self._paths = list(paths)

    @property
    def name(self) -> str | None:
        """Its name, if it has one."""
        return self._fields.get("name")

    @property
    def unit(self) -> str | None:
        """The unit of all its lengths, if one is known."""
        return self._fields.get("unit")

    @cached_property
    def items(self) -> tuple[Item, ...]:
        """Its items, in the unit of the plan."""
        return tuple(Item(**with_tuples(item)) for item in self._fields["items"])

    @cached_property
    def bins(self) -> tuple[Bin, ...]:
        """Its bin types, with the figures of their presets filled in."""
        return tuple(map(_bin, self._fields["bins"]))

    @property
    def copies(self) -> int:
        """The copies of all its items."""
        return self._native.counts()[1]

    @property
    def notes(self) -> tuple[str, ...]:
        """How it was read, column by column, and what may be a mistake."""
        return tuple(text for _, text in self._notes)

    def to_dict(self) -> dict[str, Any]:
        """It in the JSON format."""
        fields: dict[str, Any] = json.loads(self._json())
        return fields

    @cached_property
    def _fields(self) -> dict[str, Any]:
        return self.to_dict()

    def _json(self) -> str:
        with Wording():
            return self._native.json()

    def _warnings(self) -> list[str]:
        return [text for kind, text in self._notes if kind == "warning"]

    def __repr__(self) -> str:
        items, copies, bin_types, sides = self._native.counts()
        return f"<gvbp.Instance items={items} copies={copies} bin_types={bin_types} sides={sides}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"json": self._json(), "descriptions": self._native.descriptions(), "notes": self._notes}

    def __setstate__(self, state: dict[str, Any]) -> None:
        with Wording():
            text = _native.Input.of_text("instance.json", state["json"])
            self._native = _native.Instance(text, _native.Settings([], None), state["descriptions"])
        self._notes, self._paths = state["notes"], []


def with_tuples(fields: dict[str, Any]) -> dict[str, Any]:
    """The fields of a JSON object, with tuples for lists."""
    return {
        name: tuple(value) if isinstance(value, list) and name != "meta" else value
        for name, value in fields.items()
    }


def _bin(fields: dict[str, Any]) -> Bin:
    fields = with_tuples(fields)
    for name, kind in (("obstacles", Obstacle), ("axles", Axle)):
        if name in fields:
            fields[name] = tuple(kind(**with_tuples(entry)) for entry in fields[name])
    return Bin(**fields)
