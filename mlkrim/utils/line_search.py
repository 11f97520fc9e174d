"""Choosing a method's settings with a handful of fits."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from mlkrim.method import Progress, no_progress

Settings = TypeVar("Settings", bound=Any)

# A change must cut the error by this share, so that chance alone does not move a setting.
LEAST_GAIN = 0.005


def descend(
    start: Settings,
    factors: Mapping[str, float],
    error: Callable[[Settings], float],
    fits: int,
    progress: Progress = no_progress,
) -> Settings:
    """Scale each setting in turn by its factor, or else by the inverse, for as long as it helps.

    `error` is called at most `fits` times, with values rounded to three significant digits.
    """
    best, least, used = start, error(start), 1
    for name, factor in factors.items():
        for step in (factor, 1 / factor):
            before = best
            while used < fits:
                progress(used, fits)
                trial = replace(best, **{name: _scaled(getattr(best, name), step)})
                score, used = error(trial), used + 1
                if not score < (1 - LEAST_GAIN) * least:
                    break
                best, least = trial, score
            if best is not before:
                break
    return best


def _scaled(value: Any, factor: float) -> Any:
    if isinstance(value, list | tuple):
        return tuple(max(1, round(size * factor)) for size in value)
    return float(f"{value * factor:.3g}")


def describe(settings: object, names: Iterable[str]) -> str:
    chosen = ", ".join(f"{name}={getattr(settings, name)}" for name in names)
    return f"Settings chosen on held-out data: {chosen}."
