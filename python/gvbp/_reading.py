"""From what the user has to an instance."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from . import _flags, _frames, _native, _values
from ._instance import Instance
from ._messages import Wording, warn
from ._model import Bin, Item, Number
from ._sources import Path

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import ReadOptions


class Frame(Protocol):
    """A `DataFrame` of pandas or polars."""

    @property
    def columns(self) -> Any: ...


Items: TypeAlias = Instance | Mapping[str, Any] | Iterable[Item | Mapping[str, Any]] | Frame | Path
_OneBin: TypeAlias = Bin | Mapping[str, Any] | Sequence[Number | None] | Path
Bins: TypeAlias = _OneBin | Iterable[_OneBin] | Frame


def read(items: Items, bins: Bins | None = None, **options: Unpack[ReadOptions]) -> Instance:
    """Reads and checks an instance, without solving it.

    Args:
        items: A dict in the JSON format; a list of `Item` objects or dicts; a pandas or polars frame,
            whose columns are read as a spreadsheet's; the path of a JSON, CSV, XLSX or benchmark
            file; or an `Instance`.
        bins: The bin types, in place of those that `items` has. One or a list of: a `Bin` or a dict;
            a preset's name, as `"40hc"`; a size, as `(120, 80, 150)` or `"120x80x150cm"`. Or a frame
            or the path of a file of bins. A text that names a preset is the preset, so a bar of 20
            feet is `"bar=20ft"`.
        **options: The rules, and how to read a file: see `ReadOptions`.

    Raises:
        InputError: The items or the bins cannot be read, or can be read in several ways.
        OptionError: An option is wrong.
        OSError: A file cannot be opened.

    Warns:
        InputWarning: The input may hold a mistake.
        InputNote: Something was skipped, ignored, converted or inferred.
    """
    _flags.check_names("read", options, _flags.READING)
    with Wording() as wording:
        return load(items, bins, options, wording)[0]


def load(
    items: object, bins: object, options: Mapping[str, object], wording: Wording
) -> tuple[Instance, _native.Settings]:
    """The instance and the options of a call. The instance's new notes are issued as warnings."""
    earlier, descriptions, paths = [], None, []
    if isinstance(items, Instance):
        if bins is None and all(options[name] is None for name in options.keys() & _flags.READING):
            return items, _flags.settings(None, options, wording)
        earlier, descriptions, paths = items._notes, items._native.descriptions(), items._paths
        source = _native.Input.of_text("items", items._json())
    elif isinstance(items, str | os.PathLike | Mapping) or _frames.library_of(items):
        source = wording.open("items", items)
    elif isinstance(items, Item) or (_values.is_list(items) and not hasattr(items, "columns")):
        source = wording.open("items", {"items": [items] if isinstance(items, Item) else items})
    else:
        raise TypeError(
            f"`items` must be a dict, a list, a pandas or polars DataFrame or a path, not {type(items)}"
        )
    settings = _flags.settings(bins, options, wording)
    native = _native.Instance(source, settings, descriptions)
    notes = [note for kind, text in native.notes() if (note := (kind, wording.note(text))) not in earlier]
    warn(notes)
    return Instance(native, earlier + notes, paths + list(map(os.path.abspath, wording.paths()))), settings
