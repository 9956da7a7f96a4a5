"""The native module's messages in Python's terms: arguments for flags, and rows for lines."""

from __future__ import annotations

import json
import re
import sys
import warnings
from collections.abc import Iterable
from types import FrameType, TracebackType

from . import _native
from ._errors import Error, InputError, InputNote, InputWarning, OptionError, UnsupportedError
from ._sources import Source

#: The arguments whose names are not their flags'.
_ARGUMENTS = {"bin": "bins", "preset": "bins", "column": "columns", "obstacle": "obstacles"}
_PAIRS = ("column", "capacity", "only-in")
_NUMBER_OR_PLACEHOLDER = re.compile(r"-?\d+(\.\d+)?|FILE|FIELD|HEADER|AMOUNT")
_QUOTED = r'"(?:[^"\\]|\\.)*"'
_LINES = re.compile(_QUOTED + r"|\bline(?P<plural>s?) (?P<lines>\d+(?:(?:, | and )\d+\b(?! more))*)")
_COMMANDS = re.compile(_QUOTED + r"|\bgvbp (?P<command>pack|knapsack|verify|batch)\b")
_CATEGORIES = {"warning": InputWarning, "remark": InputNote}


def argument_of(flag: str) -> str:
    return _ARGUMENTS.get(flag, flag.replace("-", "_"))


def _literal(text: str) -> str:
    return text if _NUMBER_OR_PLACEHOLDER.fullmatch(text) else json.dumps(text, ensure_ascii=False)


def _spell(flag: str, value: str | None) -> str:
    if value is None:
        return f"`{argument_of(flag)}`"
    key, is_pair, entry = value.partition("=")
    if (flag, key) == ("column", "order"):
        return f"by={_literal(entry)}"
    literal = f"{{{_literal(key)}: {_literal(entry)}}}" if is_pair and flag in _PAIRS else _literal(value)
    return f"{argument_of(flag)}={literal}"


class Wording:
    """Knows the sources of one call. As a context, it turns a native failure into a typed exception."""

    def __init__(self) -> None:
        self.sources: dict[str, Source] = {}

    def open(self, argument: str, value: object) -> _native.Input:
        source = self.sources[argument] = Source(argument, value)
        return source.open()

    def paths(self) -> list[str]:
        return [path for source in self.sources.values() if (path := source.path) is not None]

    def note(self, text: str) -> str:
        is_on_bins = text.startswith("bins: ") and "bins" in self.sources
        return _reword(
            text, self.sources.get("bins") if is_on_bins else next(iter(self.sources.values()), None)
        )

    def error(self, kind: str, cause: str, name: str | None, line: int | None) -> Exception:
        source = next((source for source in self.sources.values() if source.name == name), None)
        place, row = (source or Source("", name)).locate(line) if name else ("", None)
        message = (f"{place}: " if place else "") + _reword(cause, source)
        if kind == "input":
            bad_input = InputError(message)
            bad_input.argument, bad_input.row = source.argument if source else None, row
            return bad_input
        if kind == "option":
            bad_option = OptionError(message)
            flag = re.match(r"--([a-z-]+)", cause)
            bad_option.argument = argument_of(flag[1]) if flag else None
            return bad_option
        return {"unsupported": UnsupportedError, "system": OSError}.get(kind, Error)(message)

    def __enter__(self) -> Wording:
        return self

    def __exit__(self, kind: object, raised: BaseException | None, traceback: TracebackType | None) -> None:
        if isinstance(raised, _native.Failure):
            raise self.error(*raised.args) from None


def _function(found: re.Match[str]) -> str:
    command = found["command"]
    return f"gvbp.{'pack_orders' if command == 'batch' else command}" if command else found[0]


def _reword(text: str, source: Source | None) -> str:
    if "--" in text:
        text = _native.reword(text, _spell)
    if "gvbp " in text:
        text = _COMMANDS.sub(_function, text)
    if source is None or "line" not in text or not source.is_frame:
        return text

    def row(line: re.Match[str]) -> str:
        label = source.row(int(line[0]))
        return "of the headers" if label is None else repr(label)

    def rows(found: re.Match[str]) -> str:
        return f"row{found['plural']} " + re.sub(r"\d+", row, found["lines"]) if found["lines"] else found[0]

    return _LINES.sub(rows, text)


def warn(notes: Iterable[tuple[str, str]]) -> None:
    """Issues each note that is not routine as a warning, at the line that called gvbp."""
    for kind, text in notes:
        if category := _CATEGORIES.get(kind):
            frame: FrameType | None = sys._getframe()
            level = 1
            while frame is not None and frame.f_globals.get("__package__") == __package__:
                frame, level = frame.f_back, level + 1
            warnings.warn(text, category, stacklevel=level)
