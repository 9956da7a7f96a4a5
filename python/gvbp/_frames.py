"""Frames of pandas and polars. Neither library is imported unless a frame of it is wanted."""

from __future__ import annotations

import importlib
import re
import sys
from collections.abc import Hashable, Mapping
from typing import Any, Literal, TypeAlias

Library: TypeAlias = Literal["pandas", "polars"]
#: A header, the values below it, and whether its floats have single precision.
Column: TypeAlias = tuple[str, list[Any], bool]

_LIBRARIES: tuple[Library, ...] = ("pandas", "polars")
#: What the libraries call a column whose header was blank.
_UNNAMED = re.compile(r"Unnamed: \d+(_level_\d+)?|__UNNAMED__\d+")


def library_of(value: object) -> Library | None:
    """The library whose frame this is, if it is one."""
    for name in _LIBRARIES:
        if isinstance(value, getattr(sys.modules.get(name), "DataFrame", ())):
            return name
    return None


def columns_of(frame: Any) -> list[Column]:
    """The columns of a frame. The named levels of a pandas index come first."""
    if library_of(frame) == "polars":
        named = [(series.name, series) for series in frame.get_columns()]
    else:
        names = enumerate(frame.index.names)
        levels = [(name, level) for level, name in names if name is not None and name not in frame.columns]
        named = [*((name, frame.index.get_level_values(level)) for name, level in levels), *frame.items()]
    return [(_header(name), values.to_list(), _is_single(values.dtype)) for name, values in named]


def _header(label: object) -> str:
    parts = map(str, label if isinstance(label, tuple) else (label,))
    return " ".join(part for part in parts if not _UNNAMED.fullmatch(part))


def _is_single(dtype: Any) -> bool:
    if hasattr(dtype, "kind"):
        # The type of a categorical or a sparse column wraps that of its values.
        stored = dtype.categories.dtype if hasattr(dtype, "categories") else getattr(dtype, "subtype", dtype)
        return bool(stored.kind == "f" and stored.itemsize == 4)
    return str(dtype) == "Float32"


def row_label(frame: Any, position: int) -> Hashable:
    """What a row is known by: its index in pandas, and its position in polars."""
    label: Hashable = (
        position if library_of(frame) == "polars" else frame.index[position : position + 1].to_list()[0]
    )
    return label


def take(frame: Any, name: str, positions: list[int]) -> Any:
    """A column's values in these rows, with their type, or `None` if there is no one such column."""
    if library_of(frame) == "polars":
        return frame[name].gather(positions) if name in frame.columns else None
    if list(frame.columns).count(name) == 1:
        return frame[name].array.take(positions)
    return frame.index.get_level_values(name).array.take(positions) if name in frame.index.names else None


def build(library: Library, columns: Mapping[str, tuple[type | None, Any]]) -> Any:
    """A frame of columns: each a list with its type `int`, `float` or `str`, or else what `take` gave."""
    try:
        module = importlib.import_module(library)
    except ImportError as error:
        raise ImportError(f"a frame needs {library}: pip install {library}") from error
    if library == "polars":
        types = {int: module.Int64, float: module.Float64, str: module.String}
        return module.DataFrame(
            [
                module.Series(name, values, dtype=types[kind] if kind else None)
                for name, (kind, values) in columns.items()
            ]
        )
    names = {int: "Int64", float: "float64", str: "string"}
    return module.DataFrame(
        {
            name: module.array(values, dtype=names[kind]) if kind else values
            for name, (kind, values) in columns.items()
        }
    )
