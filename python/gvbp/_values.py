"""Python's and NumPy's values in the plain forms that the native module takes.

An exact number is passed as the bytes of its digits, and a date as a tuple of its text.
"""

from __future__ import annotations

import dataclasses
import datetime
import enum
import numbers
from collections.abc import Iterable, Mapping
from decimal import Decimal

_MOST_BITS = 256


def is_list(value: object) -> bool:
    """Whether it holds several values: a list, a tuple, a set, an array or a generator."""
    is_scalar = isinstance(value, str | bytes | bytearray | Mapping) or getattr(value, "ndim", 1) == 0
    return isinstance(value, Iterable) and not is_scalar


def as_list(values: Iterable[object]) -> list[object]:
    """Several values as a list. A set of numbers is a `ValueError`, since it may be the sides of a size."""
    if isinstance(values, set | frozenset) and any(digits(entry) is not None for entry in values):
        raise ValueError("a set has no order: give numbers as a tuple or a list")
    return list(values)


def is_numpy_bool(value: object) -> bool:
    return getattr(getattr(value, "dtype", None), "kind", None) == "b" and not is_list(value)


def digits(value: object) -> str | None:
    """The text of a number, or `None` if it is none. A float has the fewest digits that give it."""
    # NumPy counts a duration as an integer.
    if isinstance(value, bool) or type(value).__name__ == "timedelta64":
        return None
    if isinstance(value, numbers.Rational):
        above, below = int(value.numerator), int(value.denominator)
        if max(above.bit_length(), below.bit_length()) > _MOST_BITS:
            raise ValueError("the number has too many digits")
        return str(above) if below == 1 else repr(above / below)
    if isinstance(value, numbers.Real | Decimal):
        return str(value).removesuffix(".0")
    return None


def for_json(value: object) -> object:
    """A dict, a list, a text, a float, a bool or the bytes of a number. Anything else is a `ValueError`."""
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        fields = ((field.name, getattr(value, field.name)) for field in dataclasses.fields(value))
        return {name: entry for name, entry in fields if entry is not None}
    if isinstance(value, Mapping):
        return dict(value)
    if (text := digits(value)) is not None:
        return text.encode() if Decimal(text).is_finite() else float(text)
    if is_numpy_bool(value):
        return bool(value)
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, enum.Enum):
        return str(value.value)
    if isinstance(value, Iterable) and is_list(value):
        return as_list(value)
    raise ValueError(f"{type(value).__name__} is neither a number, a text, a list nor a dict")


def for_cell(value: object) -> object:
    """A text, a float, a bool, `None`, the bytes of a number or the tuple of a date."""
    if type(value).__name__ in ("NAType", "NaTType"):
        return None
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return (str(value),)
    if (text := digits(value)) is not None:
        number = Decimal(text)
        return (
            format(number, "f").encode()
            if number.is_finite() and abs(number.adjusted()) < 99
            else float(text)
        )
    if is_numpy_bool(value):
        return bool(value)
    if isinstance(value, Iterable) and is_list(value) and getattr(value, "ndim", 1) == 1:
        entries = as_list(value)
        sides = [side for side in map(digits, entries) if side is not None]
        return " x ".join(sides) if len(sides) == len(entries) else "; ".join(map(str, entries))
    return str(value)
