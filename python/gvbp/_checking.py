"""`bounds` and `verify`."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from . import _flags
from ._messages import Wording, warn
from ._reading import Bins, Items, load
from ._searching import Run, Switch
from ._solving import GivenSolution, open_solution
from ._sources import Path

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import Options, ReadOptions

_FOR_BOUNDS = _flags.READING | {"time_limit", "effort", "seed", "threads"}


@dataclass(frozen=True, slots=True)
class Bound:
    """A proven lower bound on the cost of packing every item that fits a bin.

    Attributes:
        value: The bound, in the unit of the bins' costs.
        method: How it was proved, in a few words.
        seconds: How long that took.
    """

    value: float
    method: str
    seconds: float


@dataclass(frozen=True, slots=True)
class Fault:
    """A rule that a solution breaks, or a false claim in it.

    Attributes:
        rule: The rule, as `"overlap"`, or `"claim"`.
        bin: The position of the bin in the solution, from 0, unless the fault is in the whole.
        message: What is wrong, with ids and numbers.
    """

    rule: str
    bin: int | None
    message: str


@dataclass(frozen=True, slots=True)
class Verdict:
    """What `verify` found. It is true if `valid` is, and prints as `gvbp verify` does.

    Attributes:
        valid: Whether the solution has no fault, and the certificate is accepted.
        faults: Every broken rule and false claim.
        bound: The bound that the certificate proves, if it is accepted.
        optimal: Whether the certificate proves the solution optimal.
        text: All of it in words, with the reason for refusing a certificate.
    """

    valid: bool
    faults: tuple[Fault, ...]
    bound: float | None
    optimal: bool
    text: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return self.text


def bounds(
    items: Items,
    bins: Bins | None = None,
    *,
    stop: Switch | None = None,
    certificate: Path | None = None,
    **options: "Unpack[Options]",
) -> list[Bound]:
    """Proves lower bounds on the cost by every method, and gives them with the highest first.

    Args:
        items: The instance or its items: see `read`.
        bins: The bin types: see `read`.
        stop: A `threading.Event`. Once it is set, the bounds so far are given.
        certificate: A file to write the proof of the highest bound to, for `verify`.
        **options: Those of `ReadOptions`, and `time_limit`, `effort`, `seed` and `threads`.

    Raises:
        InputError, OptionError, OSError: As in `read`.
    """
    _flags.check_names("bounds", options, _FOR_BOUNDS)
    run = Run(None, stop, None, certificate)
    with Wording() as wording:
        instance, settings = load(items, bins, options, wording)
        run.inputs = instance._paths
        (text, notes), raised = instance._native.bounds(settings, run)
    if raised is not None:
        raise raised
    warn(("warning", note) for note in notes)
    return sorted((Bound(**entry) for entry in json.loads(text)["bounds"]), key=lambda bound: -bound.value)


def verify(
    items: Items,
    solution: GivenSolution | None = None,
    *,
    bins: Bins | None = None,
    certificate: Mapping[str, Any] | Path | None = None,
    knapsack: bool = False,
    **options: "Unpack[ReadOptions]",
) -> Verdict:
    """Checks any solver's solution against every rule, a certificate of a bound, or both.

    Args:
        items: The instance or its items: see `read`.
        solution: A `Solution`, or a dict or a file in the JSON format, which needs only `bins`.
        bins: The bin types: see `read`.
        certificate: The proof that `pack`, `knapsack` or `bounds` wrote.
        knapsack: Takes the solution as one of `knapsack`, even if it states no profit or upper bound.
        **options: The rules that the solution was made under: see `ReadOptions`.

    Raises:
        InputError, OptionError, OSError: As in `read`. A solution that breaks a rule raises nothing.
    """
    _flags.check_names("verify", options, _flags.READING)
    if solution is None and certificate is None:
        raise TypeError("verify() needs a `solution`, a `certificate` or both")
    with Wording() as wording:
        instance, _ = load(items, bins, options, wording)
        given = None if solution is None else open_solution("solution", solution, wording)
        proof = None if certificate is None else wording.open("certificate", certificate)
        as_json, text = instance._native.verify(given, proof, bool(knapsack))
    report = json.loads(as_json)
    faults = (
        Fault(fault["rule"], fault["bin"] and fault["bin"] - 1, fault["message"])
        for fault in report["faults"]
    )
    finding = report.get("certificate", {})
    bound = json.loads(finding.get("bound", "null"))
    return Verdict(report["valid"], tuple(faults), bound, finding.get("optimal", False), text.rstrip())
