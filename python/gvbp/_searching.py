"""The progress of a running search, and the ways to stop it."""

import json
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol

from ._errors import Interrupted
from ._sources import Path, path_text


class Switch(Protocol):
    """A `threading.Event`, or anything like it."""

    def is_set(self) -> bool: ...


@dataclass(frozen=True, slots=True)
class Progress:
    """How a search stands.

    Attributes:
        seconds: The time since the call.
        bins_used: The bins of the best packing.
        unpacked: The copies that it leaves out.
        objective: Its cost, or for `knapsack` its profit.
        bound: The best proven bound on that.
        volume: With open sides, the volume of its bins as cut.
        volume_bound: A proven bound on that, once there is one.
    """

    seconds: float
    bins_used: int
    unpacked: int
    objective: float
    bound: float | None
    volume: float | None
    volume_bound: float | None


class Run:
    """One call's clock, listeners and files. The native module reads its attributes."""

    def __init__(
        self,
        progress: Callable[[Progress], object] | None,
        stop: Switch | None,
        checkpoint: Path | None,
        certificate: Path | None,
    ) -> None:
        self._started, self._progress, self._stop = time.perf_counter(), progress, stop
        self.checkpoint = None if checkpoint is None else path_text(checkpoint)
        self.certificate = None if certificate is None else path_text(certificate)
        self.inputs: list[str] = []

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._started

    def poll(self, latest: tuple[int, int, list[str | None]] | None) -> bool:
        """Passes on the latest progress, and says whether to stop."""
        if latest is not None and self._progress is not None:
            bins_used, unpacked, texts = latest
            numbers = (json.loads(text or "null") for text in texts)
            self._progress(Progress(self.elapsed, bins_used, unpacked, *numbers))
        return self._stop is not None and self._stop.is_set()


def raise_again(raised: BaseException | None, name: str, result: Any) -> None:
    """Raises what has cut a search short. Ctrl-C carries the result so far, as the attribute `name`."""
    if isinstance(raised, KeyboardInterrupt):
        interrupted = Interrupted(f"the result so far is this exception's `{name}`")
        setattr(interrupted, name, result)
        raise interrupted from None
    if raised is not None:
        raise raised
