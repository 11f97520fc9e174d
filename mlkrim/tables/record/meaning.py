"""What a reading means: its kind, and whether it is a well-known mark of a gap."""

import math
import re
from dataclasses import dataclass

import numpy as np

ANGLE_DIGITS = 6
# The kinds that a method fills as they are, and those that take one of their own readings.
PLAIN = ("number", "amount")
COPIED_IN_TIME = ("category", "held")
# What loggers and agencies write for "no reading".
_CODE = re.compile(
    r"-?9{2,}(\.9+)?|-?9{2,}0+|-?[67]999|-8{3,}(\.8+)?|-7{3,}(\.7+)?|-6{3,}|-200|-127|8{4,}"
    r"|-?3276[78]|6553[45]|-?214748364[78]|4294967295|-?[\d.]+e\+[23]\d"
)

SMALLEST_CODE = 99


@dataclass(frozen=True)
class Meaning:
    """One of the `KINDS` of `ImputeSettings`, and the evidence for it.

    An angle has a full `turn`, and runs from minus half of it if it `is_signed`, or else from 0.
    """

    kind: str = "number"
    reason: str = ""
    turn: float = 0.0
    is_signed: bool = False

    def phase(self, angles: np.ndarray) -> np.ndarray:
        """Angles in radians."""
        return angles * (math.tau / self.turn)

    def angle(self, phases: np.ndarray) -> np.ndarray:
        """Radians as angles in the readings' range. They are rounded, or 359.9999 would be 360."""
        start = -self.turn / 2 if self.is_signed else 0.0
        decimals = ANGLE_DIGITS - math.ceil(math.log10(self.turn))
        return np.round(phases * (self.turn / math.tau) - start, decimals) % self.turn + start

    def difference(self, one: np.ndarray, other: np.ndarray) -> np.ndarray:
        """`one` less `other`; for angles, the short way round."""
        if not self.turn:
            return one - other
        return (one - other + self.turn / 2) % self.turn - self.turn / 2

    def near(self, truth: np.ndarray, guess: np.ndarray) -> np.ndarray:
        """The `guess`; for angles, turned so that it is nearest to the `truth`."""
        return truth + self.difference(guess, truth) if self.turn else guess


def is_code(value: float) -> bool:
    if abs(value) < SMALLEST_CODE:
        return False
    return bool(_CODE.fullmatch(f"{value:.10g}") or _CODE.fullmatch(f"{value:.7g}"))
