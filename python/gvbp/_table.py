"""A solution as the columns of a table, which are those of its CSV file."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ._instance import Instance

_AXES = ("x", "y", "z", "x4", "x5", "x6")


def columns(solution: dict[str, Any], instance: Instance) -> dict[str, tuple[type | None, list[Any]]]:
    """Each column's type and values, from a solution in the JSON format."""
    items = {item["id"]: item for item in instance._fields["items"]}
    rows = list(_rows(solution, items))
    axes = _AXES[: instance._native.counts()[3]]

    def sides(prefix: str, key: str) -> dict[str, tuple[type | None, list[Any]]]:
        return {
            prefix + name: (float, [float(row[key][axis]) if row.get(key) else None for row in rows])
            for axis, name in enumerate(axes)
        }

    def plain(**kinds: type) -> dict[str, tuple[type | None, list[Any]]]:
        return {name: (kind, [row.get(name) for row in rows]) for name, kind in kinds.items()}

    first = (
        plain(bin=int, bin_type=str, step=int, id=str, quantity=int)
        | sides("", "position")
        | sides("size_", "size")
    )
    last = plain(unpacked=str)
    if any(row.get("material") for row in rows):
        last |= plain(material=str)
    if instance.unit:
        last["unit"] = (str, [instance.unit] * len(rows))
    if "volume" in solution:
        last |= sides("bin_size_", "bin_size")
    for resource in instance._native.resources():
        name = resource
        while name in first or name in last:
            name += "_"
        first[name] = (float, [float(items[row["id"]].get("weights", {}).get(resource, 0)) for row in rows])
    return first | last


def _rows(solution: dict[str, Any], items: dict[str, Any]) -> Iterator[dict[str, Any]]:
    for number, packed in enumerate(solution["bins"], 1):
        shared = {
            "bin": number,
            "bin_type": packed["bin"],
            "bin_size": packed.get("size"),
            "material": packed.get("material"),
            "quantity": 1,
        }
        yield from ({**placed, **shared, "step": step} for step, placed in enumerate(packed["items"], 1))
    for left in solution.get("unpacked", ()):
        yield {**items[left["id"]], "quantity": left["quantity"], "unpacked": left["reason"]}
