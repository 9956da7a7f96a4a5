"""A solution and its parts."""

import base64
import html
import json
from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from . import _frames, _native, _table
from ._instance import Instance, with_tuples
from ._messages import Wording
from ._sources import Path, path_text

if TYPE_CHECKING:
    import pandas
    import polars

_MOST_DRAWN_SIDES = 3


@dataclass(frozen=True, slots=True)
class Placement:
    """One copy of an item in a bin.

    Attributes:
        id: The item's id.
        position: Its lowest corner, from the bin's own. It is empty for a vector.
        size: Its sides as it is placed.
        meta: The item's `meta`.
    """

    id: str
    position: tuple[float, ...]
    size: tuple[float, ...]
    meta: Any


@dataclass(frozen=True, slots=True)
class PackedBin:
    """One bin of a solution. A field that does not apply is `None`.

    Attributes:
        bin: The id of its type.
        items: Its copies, in an order in which they can be loaded.
        size: With open sides, all its sides as cut.
        material: That of its type or its items.
        fill: The share of its usable volume that is used.
        load: The sum of each resource.
        centre_of_gravity: That of its contents.
        axle_loads: The cargo's mass on each axle, as loaded.
        least_supported: The `id`, the `step` from 1 and the supported `share` of the box that is held worst.
        cuts: Each cut as in the JSON format, in an order in which they can be made.
        offcuts: The `position` and `size` of each piece that holds no item, the largest first.
        meta: Its type's `meta`.
    """

    bin: str
    items: tuple[Placement, ...]
    size: tuple[float, ...] | None
    material: str | None
    fill: float | None
    load: Mapping[str, float]
    centre_of_gravity: tuple[float, ...] | None
    axle_loads: tuple[float, ...] | None
    least_supported: Mapping[str, Any] | None
    cuts: tuple[Mapping[str, Any], ...] | None
    offcuts: tuple[Mapping[str, Any], ...] | None
    meta: Any


@dataclass(frozen=True, slots=True)
class Unpacked:
    """The copies of an item that are in no bin.

    Attributes:
        id: The item's id.
        quantity: How many are left out.
        reason: Why, in words.
    """

    id: str
    quantity: int
    reason: str


_Part = TypeVar("_Part", PackedBin, Unpacked)


def _part(kind: type[_Part], entry: dict[str, Any]) -> _Part:
    """A part from its JSON, with tuples for lists."""
    return kind(**with_tuples({field.name: entry.get(field.name) for field in fields(kind)}))


def _packed_bin(entry: dict[str, Any]) -> PackedBin:
    items = [
        Placement(item["id"], tuple(item.get("position", ())), tuple(item.get("size", ())), item.get("meta"))
        for item in entry["items"]
    ]
    return _part(PackedBin, {"load": {}, **entry, "items": items})


class Solution:
    """A packing that has passed the verifier, with its instance and a proven bound.

    `pack` and `knapsack` make one. It prints as a summary, draws itself in a notebook, and pickles.
    """

    def __init__(self, native: _native.Solution, instance: Instance) -> None:
        self._instance = instance
        self._status, self._bins_used, self._is_knapsack = native.outline()
        self._native = native

    @property
    def instance(self) -> Instance:
        """The items, bins and rules that it answers."""
        return self._instance

    @property
    def status(self) -> Literal["optimal", "feasible", "partial"]:
        """`"optimal"` if the bound is met, `"partial"` if `pack` left items out, and else `"feasible"`."""
        return self._status

    @property
    def bins_used(self) -> int:
        """The number of bins."""
        return self._bins_used

    @cached_property
    def bins(self) -> tuple[PackedBin, ...]:
        """Each bin that is used, with what it holds."""
        return tuple(map(_packed_bin, self._fields["bins"]))

    @cached_property
    def unpacked(self) -> tuple[Unpacked, ...]:
        """Each item that has copies left out."""
        return tuple(_part(Unpacked, entry) for entry in self._fields.get("unpacked", ()))

    @property
    def cost(self) -> float:
        """The total price of the bins."""
        cost: float = self._fields["cost"]
        return cost

    @property
    def lower_bound(self) -> float | None:
        """Of `pack`: a proven bound on the cost of packing what this solution packs."""
        return self._fields.get("lower_bound")

    @property
    def profit(self) -> float | None:
        """Of `knapsack`: the profit of the packed copies."""
        return self._fields.get("profit")

    @property
    def upper_bound(self) -> float | None:
        """Of `knapsack`: a proven bound on the profit."""
        return self._fields.get("upper_bound")

    @property
    def volume(self) -> float | None:
        """With open sides: the total volume of the bins as cut, which for two sides is an area."""
        return self._fields.get("volume")

    @property
    def volume_bound(self) -> float | None:
        """With open sides: a proven bound on the volume among packings of the same cost."""
        return self._fields.get("volume_bound")

    @property
    def algorithm(self) -> str:
        """The name of the algorithm that made it."""
        return str(self._fields["algorithm"])

    def to_dict(self) -> dict[str, Any]:
        """It in the JSON format."""
        solution: dict[str, Any] = json.loads(self._json)
        return solution

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each placed copy in loading order, then one for each unpacked item.

        The columns are `bin` and `step` from 1, `bin_type`, `id`, `quantity`, the position `x`, `y` and
        `z`, `size_x` and so on, each resource, and the reason in `unpacked`.
        """
        frame: pandas.DataFrame = _frames.build("pandas", _table.columns(self._fields, self._instance))
        return frame

    def to_polars(self) -> "polars.DataFrame":
        """The table of `to_pandas`, as a frame of polars."""
        frame: polars.DataFrame = _frames.build("polars", _table.columns(self._fields, self._instance))
        return frame

    def save(self, path: Path) -> None:
        """Writes it in the format of the file's extension: .html, .svg, .json, .csv or .txt.

        The file is replaced whole or not at all, and never if the instance was read from it.

        Raises:
            OptionError: The extension is unknown, or the file is an input.
            UnsupportedError: A picture is asked of more than three sides.
            OSError: The file cannot be written.
        """
        with Wording():
            self._native.save(path_text(path), self._instance._paths)

    @cached_property
    def _native(self) -> _native.Solution:
        """A solution that was unpickled is restored only if it is drawn or saved."""
        text, report = _native.Input.of_text("solution", self._json), self._fields.get("report", {})
        return _native.Solution(
            self._instance._native, text, self._is_knapsack, report, self._fields.get("notes", [])
        )

    @cached_property
    def _json(self) -> str:
        return self._text("jsonl")

    @cached_property
    def _fields(self) -> dict[str, Any]:
        return self.to_dict()

    def _text(self, extension: str) -> str:
        with Wording():
            return self._native.text(f"plan.{extension}")

    def __str__(self) -> str:
        return self._text("txt").rstrip()

    def __repr__(self) -> str:
        names = ("profit", "upper_bound") if self._is_knapsack else ("cost", "lower_bound")
        figures = " ".join(f"{name}={self._fields.get(name)}" for name in names)
        return f"<gvbp.Solution status={self.status!r} bins_used={self.bins_used} {figures}>"

    def _repr_svg_(self) -> str | None:
        return self._text("svg") if self._instance._native.counts()[3] <= _MOST_DRAWN_SIDES else None

    def _repr_html_(self) -> str:
        # As an image, the picture shares no style and no id with the notebook.
        summary, picture = f"<pre>{html.escape(str(self))}</pre>", self._repr_svg_()
        if picture is None:
            return summary
        address = "data:image/svg+xml;base64," + base64.b64encode(picture.encode()).decode()
        return f'<img src="{address}" alt="The packed bins" style="max-width: 100%">{summary}'

    def __getstate__(self) -> dict[str, Any]:
        return {"instance": self._instance, "json": self._json, "is_knapsack": self._is_knapsack}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._instance, self._json, self._is_knapsack = state["instance"], state["json"], state["is_knapsack"]
        self._status, self._bins_used = self._fields["status"], self._fields["bins_used"]
