"""`pack_orders`."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any, TypeVar, overload

from . import _flags, _frames, _native
from ._errors import OptionError
from ._messages import Wording, warn
from ._reading import Bins, Frame
from ._searching import raise_again
from ._sources import Path

if TYPE_CHECKING:
    import pandas
    from typing_extensions import Unpack

    from ._options import Options

_Frame = TypeVar("_Frame", bound=Frame)

_HEADER = _native.CARTON_HEADER.strip().split(",")
_NUMBERS: dict[str, type] = {
    "carton": int,
    "copies": int,
    **dict.fromkeys(("length", "width", "height", "load", "fill", "cost"), float),
}


@overload
def pack_orders(
    frame: Path, bins: Bins | None = None, *, by: str = "order", **options: Unpack[Options]
) -> pandas.DataFrame: ...
@overload
def pack_orders(
    frame: _Frame, bins: Bins | None = None, *, by: str = "order", **options: Unpack[Options]
) -> _Frame: ...
def pack_orders(
    frame: Any, bins: Bins | None = None, *, by: str = "order", **options: Unpack[Options]
) -> Any:
    """Packs each order of a table of order lines on its own, on all cores, and gives a row for each carton.

    Among packings of equal cost it takes the fewest cartons. By default an order gets a few
    milliseconds' worth of counted work, so its answer depends neither on the machine nor on the other
    orders. `time_limit` and `effort` are each order's.

    Args:
        frame: A pandas or polars frame, read by the column rules of a spreadsheet; or the path of a CSV
            or XLSX file. The lines of an order need not be adjacent.
        bins: The cartons: see `read`.
        by: The column that says which order a line belongs to.
        **options: See `ReadOptions` and `Options`. `threads` is the number of orders packed at once.

    Returns:
        A frame of the same library, or of pandas for a file, with the orders in the order of their
        first lines. Its columns are `by`, `carton` from 1, `carton_type`, `length`, `width`, `height`,
        `unit`, `material`, `contents`, `copies`, `load`, `load_unit`, `other_loads`, `fill`, `cost`,
        `status` and `reason`. An item that fits no carton is a row with the status `"unpacked"`, and an
        order that cannot be read is one with `"error"`; both have their `reason`.

    Raises:
        InputError: The table as a whole, or the bins, cannot be read.
        OptionError, OSError: As in `read`.
        Interrupted: Ctrl-C was pressed. Its `cartons` has the orders that were begun.
    """
    _flags.check_names("pack_orders", options, _flags.ALL - {"instance"})
    library = _frames.library_of(frame)
    if library is None and not isinstance(frame, str | os.PathLike):
        raise TypeError(f"`frame` must be a pandas or polars DataFrame or a path, not {type(frame)}")
    if not isinstance(by, str):
        raise TypeError(f"`by` must be the name of one column, not {by!r}")
    # Without a column of the default name, the spreadsheet's rules find one such as "Order No.".
    has_column = library is not None and _frames.take(frame, by, []) is not None
    is_named = has_column or by != "order"
    if library is not None and is_named and not has_column:
        error = OptionError(f'`by`: the frame has no column "{by}"')
        error.argument = "by"
        raise error
    with Wording() as wording:
        source = wording.open("frame", frame)
        settings = _flags.settings(bins, options, wording, *([("column", f"order={by}")] if is_named else []))
        if library is not None and len(frame) == 0:
            return _build(frame, by, {name: [] for name in _HEADER}, [])
        cartons, raised = _native.pack_orders(source, settings)
    cells = dict(zip(_HEADER, cartons["columns"], strict=True))
    for row, details in cartons["failures"]:
        cells["status"][row], cells["reason"][row] = "error", str(wording.error(*details))
    result = _build(frame, by, cells, cartons["lines"])
    raise_again(raised, "cartons", result)
    warn((kind, wording.note(text)) for kind, text in cartons["notes"])
    return result


def _build(frame: Any, by: str, cells: dict[str, list[str]], lines: list[int]) -> Any:
    """The frame of cartons. Its orders are the values of `frame` itself, so that the two can be joined."""
    library = _frames.library_of(frame)
    orders = _frames.take(frame, by, [line - 2 for line in lines]) if library else None
    columns = {name: _typed(_NUMBERS.get(name, str), texts) for name, texts in cells.items()}
    first = columns.pop("order")
    name = "order" if by in columns else by
    return _frames.build(library or "pandas", {name: first if orders is None else (None, orders), **columns})


def _typed(kind: type, texts: list[str]) -> tuple[type | None, list[Any]]:
    try:
        return kind, [kind(text) if text else None for text in texts]
    except ValueError:
        # Sides after the third share the cell of the height.
        return _typed(str, texts)
