"""The keyword arguments that the functions share."""

import datetime
from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

from ._model import Axle, Door, Number, Obstacle, Rotation

#: A number, or a text with a unit or a percentage: `"3mm"`, `"23 5/8"`, `"75%"`.
Amount: TypeAlias = Number | str


class ReadOptions(TypedDict, total=False):
    """The keywords that complete a table or override an instance. `None` leaves one unset.

    Each also takes the text of its command-line flag, and a length may have a unit, as `"3mm"`.

    Attributes:
        unit: The unit of the plan, and of the lengths that state none: mm, cm, dm, m, in, ft or yd.
        capacity: Limits of every bin, named as the items' columns or weights are: `{"kg": 900}`.
        bin_count: The stock of each bin type.
        bin_cost: The price of each bin.
        open: The sides that are cut to fit, up to the bin's size, by name or by number from 0.
        rotation: How items may turn: `"none"`, the default, `"upright"`, `"any"` or `{"up": [0, 2]}`.
        min_support: The share of a box's base that must rest on something.
        gap: The clearance or saw kerf between items.
        margin: The clearance at the walls of every bin, or the trim of every sheet.
        obstacles: Room that is taken in every bin.
        cuts: `"guillotine"` plans for a saw, whose cuts run from edge to edge.
        stages: The most stages of parallel cuts. It implies `cuts`.
        first_cut: The first stage: `"rip"`, along the first side, or `"cross"`. It implies `cuts`.
        mass: The resource that `max_load`, the axles and the centre of gravity go by.
        apart: Pairs of groups that may not share a bin: `[("food", "fuel")]`.
        together: Groups whose copies all share one bin, or are all left out.
        only_in: For an item or a group, the bin types that may take it: `{"vase": ["padded"]}`.
        material: The material of every bin type, or of some by their ids.
        door: Where every bin is loaded: `"end"`, `"side"` or `"top"`.
        opening: The sides of every bin's door.
        axles: The two axles of every bin.
        balance: Keeps the centre of gravity within this share of the middle, lengthwise and sideways.
        columns: Which column of a table holds a field: `{"length": "Long side", "ignore": ["Notes"]}`.
        decimal: The decimal mark in a table's texts: `"point"` or `"comma"`.
        encoding: The encoding of a text file, such as `"windows-1250"`.
        sheet: A workbook's sheet of items, by name or by number from 1.
        bins_sheet: A workbook's sheet of bins, likewise.
        input_format: The format of a file, such as `"csv"` or `"thpack"`, where it is not detected.
        instance: One instance of a file that holds several, by name or by number from 1.
    """

    unit: str | None
    capacity: Mapping[str, Amount] | None
    bin_count: int | None
    bin_cost: Number | None
    open: Sequence[str | int] | int | None
    rotation: Rotation | None
    min_support: Amount | None
    gap: Amount | None
    margin: Amount | None
    obstacles: Sequence[Obstacle | str] | None
    cuts: Literal["guillotine"] | Mapping[str, Any] | None
    stages: int | None
    first_cut: Literal["rip", "cross"] | None
    mass: str | None
    apart: Sequence[Sequence[str]] | None
    together: Sequence[str] | None
    only_in: Mapping[str, Sequence[str]] | None
    material: str | Mapping[str, str] | None
    door: Door | None
    opening: Sequence[Amount] | None
    axles: Sequence[Axle] | str | None
    balance: Amount | None
    columns: Mapping[str, Sequence[str]] | None
    decimal: Literal["point", "comma"] | None
    encoding: str | None
    sheet: str | int | None
    bins_sheet: str | int | None
    input_format: str | None
    instance: str | int | None


class Options(ReadOptions, total=False):
    """The keywords of `ReadOptions`, and those that choose the algorithm and say when it stops.

    Attributes:
        time_limit: Seconds of wall time, 2 by default. A proven optimum ends the search sooner, and the
            first packing is always completed.
        effort: Counted work instead of time; 200000 is about a second. The same input, seed, threads
            and effort give the same solution.
        seed: The seed of every random choice, 0 by default.
        threads: The threads to work on. The default is all cores.
        algorithm: `"auto"`, the default, packs best and keeps every rule. The others are the paper's;
            `"simple"` is its knapsack.
        epsilon: The accuracy of the paper's algorithms.
        beta: How much Round-and-Approx samples from its LP, at least 1.
        thresholds: How cb-pack tells big items from small ones.
    """

    time_limit: Number | datetime.timedelta | None
    effort: int | None
    seed: int | None
    threads: int | None
    algorithm: Literal["auto", "simple-pack", "better-simple-pack", "rna-pack", "cb-pack", "simple"] | None
    epsilon: Number | None
    beta: Number | None
    thresholds: Literal["practical", "paper"] | None
