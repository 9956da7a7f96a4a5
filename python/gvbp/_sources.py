"""An argument as an input of the native module, and the way back from a line to the user's row."""

from __future__ import annotations

import errno
import os
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from . import _frames, _native, _values

Path: TypeAlias = str | os.PathLike[str]


def path_text(path: Path) -> str:
    """The name of a file. `-` is a file like any other, and not standard input."""
    text = os.fsdecode(path)
    try:
        is_name = b"\0" not in os.fsencode(text)
    except UnicodeError:
        is_name = False
    if not is_name:
        raise OSError(errno.EINVAL, "No file can have this name", text)
    return os.path.join(os.curdir, text) if text == "-" else text


@dataclass(slots=True)
class Source:
    """A file, a frame or a value that an argument holds."""

    argument: str
    value: Any
    #: The key, the first line and the length of each list of items or bins in a value's JSON.
    lists: list[tuple[str, int, int]] = field(default_factory=list)

    @property
    def path(self) -> str | None:
        return path_text(self.value) if isinstance(self.value, str | os.PathLike) else None

    @property
    def name(self) -> str:
        """What the native module calls it."""
        return self.path or self.argument

    @property
    def is_frame(self) -> bool:
        return _frames.library_of(self.value) is not None

    def open(self) -> _native.Input:
        if (path := self.path) is not None:
            # Python's own error tells a missing file from one that is forbidden.
            os.stat(path)
            return _native.Input.open(path)
        if self.is_frame:
            return _native.Input.of_columns(self.name, _frames.columns_of(self.value), _values.for_cell)
        return _native.Input.of_value(self.name, self.value, _values.for_json, self.lists)

    def row(self, line: int) -> Hashable | None:
        """The label of a frame's line, or `None` for the header."""
        return _frames.row_label(self.value, line - 2) if 2 <= line < len(self.value) + 2 else None

    def locate(self, line: int | None) -> tuple[str, Hashable | None]:
        """The words for a line's place, and its row."""
        if line is None:
            return self.name, None
        if self.path is not None:
            return f"{self.name}, line {line}", line
        if self.is_frame:
            row = self.row(line)
            return self.name if row is None else f"{self.name}, row {row!r}", row
        for key, first, length in self.lists:
            if first <= line < first + length:
                owner = "" if self.argument in ("items", "bins") else f"{self.argument}, "
                return f"{owner}{key or self.argument}[{line - first}]", line - first
        return self.name, None
