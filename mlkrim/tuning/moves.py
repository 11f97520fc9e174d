"""The ways in which a search may change settings.

Settings go by their paths, such as `ranks.0` or `kernels.width`. A search space gives each path
its limits: `low`, `high` and perhaps `log`; or else `choices`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from mlkrim.utils.errors import require

Settings = dict[str, Any]
Ranges = Mapping[str, Mapping[str, Any]]

STEPS_IN_RANGE = 6
SIGNIFICANT_DIGITS = 2


@dataclass(frozen=True)
class Move:
    """Settings that are changed together, because one changed alone would only look worse.

    Attributes:
        changes: For a setting with a range, the factor of one step; for one with choices, the
            choice. Settings that are not searched are passed over.
        once: Whether the move is tried one step forwards only. One that makes a choice always is.
        adds: Whether a step adds its number, as it must in a range that holds zero.
    """

    changes: Mapping[str, Any]
    once: bool = False
    adds: bool = False

    def applied(self, settings: Settings, ranges: Ranges, steps: float) -> Settings:
        """`settings` after so many steps, rounded and within their limits."""
        moved = dict(settings)
        for path, change in self.changes.items():
            limits = ranges[path]
            if "choices" in limits:
                moved[path] = change
                continue
            value = within(limits, settings[path])
            moved[path] = _rounded(
                limits, value + change * steps if self.adds else value * change**steps
            )
        return moved


def plan_moves(given: Sequence[Move], settings: Settings, ranges: Ranges) -> list[Move]:
    """The `given` moves as far as `ranges` allow them, then one for each setting that they omit."""
    for path, limits in ranges.items():
        require_limits(path, limits)
    moves = []
    for move in given:
        changes = {
            path: change
            for path, change in move.changes.items()
            if path in ranges and change in ranges[path].get("choices", [change])
        }
        chooses = any("choices" in ranges[path] for path in changes)
        if changes:
            moves.append(Move(changes, move.once or chooses, move.adds))
    # A setting that a move changes only once is still to be searched.
    covered = {
        path
        for move in moves
        for path in move.changes
        if not move.once or "choices" in ranges[path]
    }
    rest = [
        move
        for path, limits in ranges.items()
        if path not in covered
        for move in _own_moves(path, limits, settings[path])
    ]
    return [*moves, *sorted(rest, key=lambda move: move.once)]


def require_limits(path: str, limits: Mapping[str, Any]) -> None:
    require(
        "choices" in limits or {"low", "high"} <= limits.keys(),
        f"search.{path} needs low and high, or choices.",
    )


def is_whole(limits: Mapping[str, Any]) -> bool:
    return isinstance(limits["low"], int) and isinstance(limits["high"], int)


def _own_moves(path: str, limits: Mapping[str, Any], value: Any) -> list[Move]:
    """Each other choice; or a step towards the middle of the range."""
    if "choices" in limits:
        return [Move({path: choice}, once=True) for choice in limits["choices"] if choice != value]
    low, high, value = limits["low"], limits["high"], within(limits, value)
    if low <= 0:
        step = (high - low) / STEPS_IN_RANGE
        return [Move({path: step if 2 * value < low + high else -step}, adds=True)]
    factor = max((high / low) ** (1 / STEPS_IN_RANGE), 1.6 if is_whole(limits) else 1)
    return [Move({path: factor if value**2 < low * high else 1 / factor})]


def within(limits: Mapping[str, Any], value: float | None) -> float:
    """None stands for "no limit"."""
    return limits["high"] if value is None else min(max(value, limits["low"]), limits["high"])


def _rounded(limits: Mapping[str, Any], value: float) -> float:
    rounded = round(value) if is_whole(limits) else float(f"{value:.{SIGNIFICANT_DIGITS}g}")
    return within(limits, rounded)
