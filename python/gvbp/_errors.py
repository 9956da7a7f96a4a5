"""The exceptions and the warnings."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._solution import Solution


class Error(Exception):
    """The base of gvbp's errors. On its own, it is a bug in gvbp."""


class InputError(Error, ValueError):
    """The items, the bins or a solution cannot be read, or can be read in several ways.

    Attributes:
        argument: The argument that holds the fault, as `"items"` or `"bins"`, if it is known.
        row: The label of the frame's row, the position in the list, or the file's line from 1.
    """

    argument: str | None = None
    row: Hashable | None = None


class OptionError(Error, ValueError):
    """An option has a value that it cannot take, or does not apply.

    Attributes:
        argument: The name of the option, if one is at fault.
    """

    argument: str | None = None


class UnsupportedError(Error, ValueError):
    """The algorithm, or the format of a file to write, does not take this instance."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C has ended a search.

    Attributes:
        solution: The best solution that `pack` or `knapsack` had found.
        cartons: The frame of the orders that `pack_orders` had begun.
    """

    solution: Solution | None = None
    cartons: Any = None


class InputWarning(UserWarning):
    """The input was accepted, but may hold a mistake."""


class InputNote(UserWarning):
    """How the input was understood, where something was skipped, ignored, converted or inferred."""
