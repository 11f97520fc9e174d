"""The failures that users are told about in one line."""

import math
from numbers import Integral, Real


class InputError(ValueError):
    """Bad data or an impossible setting. The message names the cause and the cure."""


class DivergedError(RuntimeError):
    """A solver's objective or estimate stopped being finite."""


def require(condition: object, message: str) -> None:
    """Raise `InputError` with `message` unless `condition` holds."""
    if not condition:
        raise InputError(message)


def require_weights(**weights: object) -> None:
    """Raise `InputError` unless each named setting is a finite number, zero or more."""
    for name, weight in weights.items():
        require(
            isinstance(weight, Real) and 0 <= float(weight) < math.inf,
            f"{name}={weight} is impossible: give a number, 0 or more.",
        )


def require_positive(**weights: float) -> None:
    """Refuse any named setting that is not a finite number above 0."""
    require_weights(**weights)
    for name, weight in weights.items():
        require(weight > 0, f"{name}=0 is impossible: give a number above 0.")


def is_whole(value: object, least: int = 1) -> bool:
    """Whether `value` is a whole number, `least` or more."""
    return isinstance(value, Integral) and int(value) >= least


def require_whole(name: str, value: object, least: int = 1) -> None:
    """Raise `InputError` unless the setting `name` is a whole number, `least` or more."""
    require(
        is_whole(value, least),
        f"{name}={value} is impossible: give a whole number, {least} or more.",
    )


def require_counts(**counts: object) -> None:
    """Raise `InputError` unless each named setting is a whole number, 1 or more."""
    for name, count in counts.items():
        require_whole(name, count)
