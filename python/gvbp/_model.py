"""Items and bins as objects. Their fields are those of the JSON format."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, TypeAlias

Number: TypeAlias = int | float | Decimal | Fraction
Rotation: TypeAlias = Literal["none", "upright", "any"] | Mapping[str, Sequence[int]]
Door: TypeAlias = Literal["end", "side", "top"]


@dataclass(frozen=True, slots=True)
class Item:
    """Something to pack, in one or more copies. A field that is `None` has its default.

    Attributes:
        id: Unique among the items. The default is `item-N`.
        size: Its sides, of which the last points up. A vector has none.
        weights: What one copy uses of each resource, as `{"kg": 18.2}`.
        quantity: Its copies.
        rotation: `"none"`, `"upright"`, `"any"`, or the sides that may point up, as `{"up": [0, 2]}`.
            The default is the option `rotation`.
        profit: Its worth to `knapsack`, and to `pack` when stock runs out. The default is its volume.
        max_load: The most mass that may bear on it; 0 means nothing on top.
        group: Its group, for the options `apart` and `together`.
        material: Different materials never share a bin.
        only_in: The ids of the bin types that may take it.
        stop: Where it is unloaded, from 1, which leaves first.
        fragile: Whether only fragile boxes may rest on it.
        meta: Any JSON value. Each placement repeats it.
    """

    id: str | None = None
    size: Sequence[Number] | None = None
    _: KW_ONLY
    weights: Mapping[str, Number] | None = None
    quantity: int = 1
    rotation: Rotation | None = None
    profit: Number | None = None
    max_load: Number | None = None
    group: str | None = None
    material: str | None = None
    only_in: Sequence[str] | None = None
    stop: int | None = None
    fragile: bool = False
    meta: Any = None


@dataclass(frozen=True, slots=True)
class Obstacle:
    """Room in a bin that is taken, such as a wheel arch or a knot.

    Attributes:
        position: Its lowest corner.
        size: Its sides.
    """

    position: Sequence[Number]
    size: Sequence[Number]


@dataclass(frozen=True, slots=True)
class Axle:
    """One of a vehicle's two axles.

    Attributes:
        at: Its position along the first side, which may be outside the bin.
        max: The most mass of cargo that it carries.
    """

    at: Number
    max: Number


@dataclass(frozen=True, slots=True)
class Bin:
    """A type of container, carton, sheet, bar or server. A field that is `None` has its default.

    Attributes:
        id: Unique among the bin types. The default is the preset's name, or `bin`.
        size: Its inner sides. A side that is `None` is cut to fit, and has no limit.
        capacity: Its limit on each resource, as `{"kg": 900}`.
        count: The bins in stock. The default is unlimited, and 1 for `knapsack`.
        cost: The price of one bin. The default is 1.
        open: The sides, counted from 0, that are cut to fit, up to their `size`.
        material: It takes no item of another material.
        margin: The clearance at its walls: a sheet's trim, or a carton's padding.
        obstacles: Room that is taken.
        door: Where it is loaded: `"end"`, `"side"` or `"top"`.
        opening: The sides of the door, which each box must pass.
        axles: Its two axles.
        balance: For each side, `None` or the two shares of it between which the centre of gravity lies.
        preset: A standard container, trailer or pallet, as `"40hc"`, whose fields the others override.
        meta: Any JSON value. Each bin of the solution repeats it.
    """

    id: str | None = None
    size: Sequence[Number | None] | None = None
    _: KW_ONLY
    capacity: Mapping[str, Number] | None = None
    count: int | None = None
    cost: Number | None = None
    open: Sequence[int] | None = None
    material: str | None = None
    margin: Number | None = None
    obstacles: Sequence[Obstacle] | None = None
    door: Door | None = None
    opening: Sequence[Number] | None = None
    axles: Sequence[Axle] | None = None
    balance: Sequence[Sequence[Number] | None] | None = None
    preset: str | None = None
    meta: Any = None
