"""`pack` and `knapsack`."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _flags, _native
from ._messages import Wording, warn
from ._reading import Bins, Items, load
from ._searching import Progress, Run, Switch, raise_again
from ._solution import Solution
from ._sources import Path

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import Options

GivenSolution: TypeAlias = Solution | Mapping[str, Any] | Path


def pack(
    items: Items,
    bins: Bins | None = None,
    *,
    progress: Callable[[Progress], object] | None = None,
    stop: Switch | None = None,
    start: GivenSolution | None = None,
    checkpoint: Path | None = None,
    certificate: Path | None = None,
    **options: Unpack[Options],
) -> Solution:
    """Packs every item at the least cost, and among equal costs in the least bin volume.

    An item that fits no bin, or finds none in stock, is no error: the solution is `"partial"`, and
    lists it with the reason. Other threads run meanwhile.

    Args:
        items: A dict in the JSON format; a list of `Item` objects or dicts; a pandas or polars frame;
            the path of a file; or an `Instance`. See `read`.
        bins: One or a list of `Bin` objects, presets such as `"40hc"` and sizes such as
            `(120, 80, 150)`; or a frame or a file of bins. See `read`.
        progress: Is called on this thread when the best packing or the bound has improved, at most
            every 20 ms. If it raises, the search ends and the exception is passed on.
        stop: A `threading.Event`. Once it is set, the search ends with the best solution so far.
        start: A solution to improve, as a `Solution`, a dict or a path. The result is never worse.
        checkpoint: A file to save the run to as it goes, and to resume from if it exists.
        certificate: A file to write the proof of the bound to, after the time limit, for `verify`.
        **options: The rules, the time limit and the algorithm: see `ReadOptions` and `Options`.

    Raises:
        InputError: The items, the bins, `start` or the checkpoint cannot be read.
        OptionError: An option is wrong, or does not apply to the algorithm.
        UnsupportedError: The algorithm does not take this instance.
        OSError: A file cannot be read or written.
        Interrupted: Ctrl-C was pressed. Its `solution` is the best so far.
    """
    return _solve("pack", items, bins, options, start, Run(progress, stop, checkpoint, certificate))


def knapsack(
    items: Items,
    bins: Bins | None = None,
    *,
    progress: Callable[[Progress], object] | None = None,
    stop: Switch | None = None,
    start: GivenSolution | None = None,
    checkpoint: Path | None = None,
    certificate: Path | None = None,
    **options: Unpack[Options],
) -> Solution:
    """Packs the most profit into the bins in stock: one of each type, unless it has a `count`.

    An item's profit is its volume unless it states one. The arguments and the exceptions are those of
    `pack`, except that no side of a bin may be open.
    """
    return _solve("knapsack", items, bins, options, start, Run(progress, stop, checkpoint, certificate))


def open_solution(argument: str, solution: object, wording: Wording) -> _native.Input:
    if isinstance(solution, Solution):
        return _native.Input.of_text(argument, solution._json)
    if isinstance(solution, str | os.PathLike | Mapping):
        return wording.open(argument, solution)
    raise TypeError(f"`{argument}` must be a Solution, a dict or a path, not {type(solution)}")


def _solve(
    task: str, items: object, bins: object, options: Mapping[str, object], start: object, run: Run
) -> Solution:
    _flags.check_names(task, options, _flags.ALL)
    with Wording() as wording:
        instance, settings = load(items, bins, options, wording)
        earlier = None if start is None else open_solution("start", start, wording)
        run.inputs = instance._paths + wording.paths()
        (native, notes), raised = instance._native.solve(
            task == "knapsack", settings, earlier, instance._warnings(), run
        )
    solution = Solution(native, instance)
    raise_again(raised, "solution", solution)
    warn(("warning", wording.note(note)) for note in notes)
    return solution
