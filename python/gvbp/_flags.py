"""Keyword arguments as the names and texts of the command's flags, which the native module checks."""

from __future__ import annotations

import datetime
import difflib
import os
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeAlias

from . import _frames, _native, _values
from ._errors import OptionError
from ._messages import Wording
from ._model import Bin
from ._options import Options, ReadOptions

Flags: TypeAlias = list[tuple[str, str]]

READING = ReadOptions.__optional_keys__
ALL = Options.__optional_keys__
#: The arguments for flags of other names.
_HINTS = {"bin": "bins", "preset": "bins", "kerf": "gap"}
#: How a size starts, perhaps after its name: `120x80`, `pallet=120x80`, `_x245`.
_SIZE = re.compile(r"([^=]*=)?\s*(_|-?[\d.])[^/\\=]*(/\d[^/\\=]*)*")
_EXTENSION = re.compile(r".*\.[a-zA-Z]{3,5}")


def _text(value: object, reserved: str = "") -> str:
    """The text of a name or a number, which may hold none of the `reserved` separators."""
    if isinstance(value, datetime.timedelta):
        value = value.total_seconds()
    text = value if isinstance(value, str) else _values.digits(value)
    if text is None:
        raise ValueError(f"expected a number or a text, not {value!r}")
    text.encode()
    if any(separator in text for separator in reserved):
        raise ValueError(
            f"the name {text!r} may not contain {reserved!r} here; a dict in the JSON format takes any"
        )
    return text


def _several(value: Any) -> list[Any]:
    return _values.as_list(value) if _values.is_list(value) else [value]


def _joined(value: object, separator: str) -> str:
    """A list as one text, unless it is a text already."""
    if isinstance(value, str):
        return _text(value)
    reserved = separator if separator == "," else ""
    return separator.join("_" if entry is None else _text(entry, reserved) for entry in _several(value))


def _record(value: object, *names: str) -> list[Any]:
    """The fields of a dataclass or a dict."""
    fields = _values.for_json(value) if not _values.is_list(value) else None
    if not isinstance(fields, dict) or set(fields) != set(names):
        raise ValueError(f"expected an object or a dict with {' and '.join(names)}, not {value!r}")
    return [fields[name] for name in names]


def _pairs(value: object, entries: Callable[[Any], list[str]]) -> list[str]:
    if not isinstance(value, Mapping):
        return [_text(entry) for entry in _several(value)]
    return [f"{_text(key, '=')}={text}" for key, entry in value.items() for text in entries(entry)]


def _obstacle(value: object) -> str:
    if isinstance(value, str):
        return _text(value)
    size, position = _record(value, "size", "position")
    return f"{_joined(size, 'x')}@{_joined(position, 'x')}"


def _axle(value: object) -> str:
    return _text(value) if isinstance(value, str) else "@".join(map(_text, _record(value, "max", "at")))


def _rotation(value: object) -> str:
    return "up=" + _joined(_record(value, "up")[0], ",") if isinstance(value, Mapping) else _text(value)


def _apart(value: object) -> list[str]:
    pairs = _several(value)
    is_one_pair = len(pairs) == 2 and all(isinstance(group, str) and "," not in group for group in pairs)
    return [_joined(pair, ",") for pair in ([pairs] if is_one_pair else pairs)]


#: The flag and the texts of each argument that is more than a number or a text.
_TEXTS: dict[str, tuple[str, Callable[[Any], list[str]]]] = {
    "capacity": ("capacity", lambda value: _pairs(value, lambda amount: [_text(amount)])),
    "columns": ("column", lambda value: _pairs(value, lambda headers: list(map(_text, _several(headers))))),
    "only_in": ("only-in", lambda value: _pairs(value, lambda bins: [_joined(_several(bins), ",")])),
    "material": ("material", lambda value: _pairs(value, lambda material: [_text(material)])),
    "together": ("together", lambda value: list(map(_text, _several(value)))),
    "apart": ("apart", _apart),
    "obstacles": ("obstacle", lambda value: list(map(_obstacle, _several(value)))),
    "axles": ("axles", lambda value: [",".join(map(_axle, _several(value)))]),
    "open": ("open", lambda value: [_joined(value, ",") or "none"]),
    "opening": ("opening", lambda value: [_joined(value, "x")]),
    "rotation": ("rotation", lambda value: [_rotation(value)]),
}


def _flags_of(name: str, value: object) -> Iterator[tuple[str, str]]:
    if name == "cuts" and isinstance(value, Mapping):
        flags = {"stages": "stages", "first": "first-cut"}
        if not set(value) <= set(flags):
            raise ValueError(f"expected the keys stages and first, not {list(value)!r}")
        yield "cuts", "guillotine"
        yield from ((flags[key], _text(entry)) for key, entry in value.items() if entry is not None)
    elif name in _TEXTS:
        flag, texts = _TEXTS[name]
        yield from ((flag, text) for text in texts(value))
    else:
        yield name, _text(value)


def _split_bins(bins: object) -> tuple[Flags, object]:
    """The flags of presets and sizes, and the file, frame or list that holds the other bins, if any."""
    if bins is None or _frames.library_of(bins) or (isinstance(bins, Mapping) and "bins" in bins):
        return [], bins
    entries = _several(bins)
    if not entries:
        raise ValueError("the list is empty")
    if all(entry is None or _values.digits(entry) is not None for entry in entries):
        entries = [entries]
    flags, objects, files = [], [], []
    for entry in entries:
        if isinstance(entry, Bin | Mapping):
            objects.append(entry)
        elif isinstance(entry, os.PathLike) or (isinstance(entry, str) and _is_file(_text(entry))):
            files.append(entry)
        elif isinstance(entry, str) and (
            _native.is_preset(entry.split(",")[0]) or not _SIZE.fullmatch(entry)
        ):
            flags.append(("preset", entry))
        else:
            flags.append(("bin", _joined(entry, "x")))
    if len(files) + bool(objects) > 1:
        raise ValueError("a file of bins cannot stand beside another, or beside Bin objects")
    return flags, files[0] if files else objects or None


def _is_file(text: str) -> bool:
    if _native.is_preset(text.split(",")[0]):
        return False
    return _EXTENSION.fullmatch(text) is not None or (not _SIZE.fullmatch(text) and os.path.exists(text))


def check_names(function: str, options: Mapping[str, object], known: frozenset[str]) -> None:
    """Refuses a keyword as Python would, with the nearest known one."""
    for name in options.keys() - known:
        nearest = [_HINTS[name]] if name in _HINTS else difflib.get_close_matches(name, known, 1)
        hint = f"; did you mean {nearest[0]!r}?" if nearest else ""
        raise TypeError(f"{function}() got an unexpected keyword argument {name!r}{hint}")


def settings(
    bins: object, options: Mapping[str, object], wording: Wording, *more: tuple[str, str]
) -> _native.Settings:
    """All the options of a call, with `more` flags."""
    name = "bins"
    try:
        flags, source = _split_bins(bins)
        for name, value in options.items():
            flags.extend(_flags_of(name, value) if value is not None else ())
    except ValueError as cause:
        error = OptionError(f"`{name}`: {cause}")
        error.argument = name
        raise error from None
    return _native.Settings([*flags, *more], None if source is None else wording.open("bins", source))
