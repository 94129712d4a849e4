"""What a calculation finds: values, checks, and how the sizes were chosen."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, is_dataclass
from typing import Any, Literal

from drivecad.features.part import Part

FORMAT = 1
UNLIMITED = 1e9  # stands for the safety of something that carries no load, as JSON has no infinity


@dataclass(frozen=True)
class Value:
    value: float
    unit: str = ""


@dataclass(frozen=True)
class Check:
    """`value` must be at least, or at most, `required`. `parts` are the ids of the parts that it judges."""

    id: str
    value: float
    required: float
    method: str
    unit: str = ""
    sense: Literal[">=", "<="] = ">="
    formula: str = ""
    terms: Mapping[str, float] = field(default_factory=dict)
    parts: tuple[str, ...] = ()
    detail: str = ""

    @property
    def passed(self) -> bool:
        slack = 1e-9 * max(abs(self.required), 1e-3)  # a size that is exactly at its limit passes
        return self.value >= self.required - slack if self.sense == ">=" else self.value <= self.required + slack

    @property
    def margin(self) -> float | None:
        """The share of `required` that is to spare, negative if the check fails; None if `required` is 0."""
        spare = self.value - self.required if self.sense == ">=" else self.required - self.value
        return spare / abs(self.required) if self.required else None


@dataclass(frozen=True)
class Sized:
    """What an `"auto"` became, and the check or rule that kept it from being smaller."""

    value: float | str | tuple[int, ...]
    governed_by: str


@dataclass(frozen=True)
class Series:
    """A curve, or `points` that are marked and not joined. It has its own `x` where the diagram's does not serve."""

    unit: str
    values: tuple[float, ...]
    x: tuple[float, ...] | None = None
    points: bool = False


@dataclass(frozen=True)
class Diagram:
    """Named curves over the same `x`, which never falls; it is given twice where a curve jumps.

    Series called `<group>.<name>` share their group's colour. Without a `y_label` the diagram's name serves.
    """

    x_label: str
    x_unit: str
    x: tuple[float, ...]
    series: Mapping[str, Series]
    y_label: str | None = None


@dataclass(frozen=True)
class PartEntry:
    """A line of the parts list. `volume` and `mass` are for one piece, and known once it is built."""

    id: str
    title: str
    quantity: int
    made: bool
    material: str
    designation: str | None = None
    volume: float | None = None
    mass: float | None = None

    @classmethod
    def of(cls, part: Part, quantity: int) -> "PartEntry":
        return cls(part.id, part.title, quantity, part.made, part.material.name, part.designation)


@dataclass(frozen=True)
class Results:
    """Everything that `results.json` holds. `tables` gives the trust of each table used, by its title."""

    kind: str
    name: str
    values: Mapping[str, Value]
    checks: tuple[Check, ...]
    parts: tuple[PartEntry, ...]
    warnings: tuple[str, ...]
    not_checked: tuple[str, ...]
    sized: Mapping[str, Sized]
    defaults: Mapping[str, object]
    tables: Mapping[str, str]
    allowed_overlaps: tuple[tuple[str, str, str], ...] | None = None
    diagrams: Mapping[str, Diagram] = field(default_factory=dict)

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    def to_dict(self) -> dict[str, Any]:
        """The object that `check --json` prints."""
        checks = [vars(check) | {"passed": check.passed, "margin": check.margin} for check in self.checks]
        head = {"format": FORMAT, "kind": self.kind, "name": self.name, "passed": self.passed}
        data: dict[str, Any] = _plain(head | vars(self) | {"checks": checks})
        return data


def _plain(node: object) -> Any:
    """JSON's types only: no None, no infinity, and no noise in the last digits."""
    if isinstance(node, float):
        return math.copysign(UNLIMITED, node) if math.isinf(node) else float(f"{node:.12g}")
    if isinstance(node, Mapping):
        return {key: _plain(value) for key, value in node.items() if value is not None}
    if isinstance(node, list | tuple):
        return [_plain(each) for each in node]
    return _plain(vars(node)) if is_dataclass(node) else node
