"""A pattern search (Hooke and Jeeves 1961) for a budget of a dozen or two trials.

So few trials cannot model several settings at once, so each move is followed for as long as it
helps. The last trial goes to the vertices of the parabolas that the others have measured.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from mlkrim.tuning.moves import Move, Ranges, Settings

FITS = 15
# A step must cut the error by this share, so that chance alone does not move a setting.
LEAST_GAIN = 0.003
# If a step changes the error by less than this share, its reverse is not worth a trial.
FLAT = 0.01
# Later moves get their turn after so many steps of one.
MOST_STEPS = 3
ROUNDS = 4


@dataclass
class _Line:
    """A move, with what is known of it.

    Attributes:
        stride: The steps that its next trial takes; 0 if it has no more to give.
        vertex: Where the least error seemed to lie, in steps from where its search stopped.
    """

    move: Move
    stride: float = 1.0
    vertex: float = 0.0


class Descent:
    """Calls `error` at most `trials` times, and never twice with the same settings."""

    def __init__(self, error: Callable[[Settings], float], ranges: Ranges, trials: int) -> None:
        self._error = error
        self._ranges = ranges
        self._trials = trials
        self._tried: list[tuple[Settings, float]] = []

    def explore(self, start: Settings, moves: Sequence[Move]) -> None:
        """Make the trials, of which `start` is the first."""
        self._measure(start, spare=0)
        lines = [_Line(move) for move in moves]
        settings = start
        for line in lines * ROUNDS:
            if line.stride:
                settings = self._follow(line, settings)
        for line in lines:
            if line.vertex:
                settings = line.move.applied(settings, self._ranges, line.vertex)
        self._measure(settings, spare=0)

    def _follow(self, line: _Line, start: Settings) -> Settings:
        """The best settings along a line."""
        stride = line.stride

        def at(place: int) -> Settings:
            return line.move.applied(start, self._ranges, stride * place) if place else start

        errors = {place: self._measure(at(place)) for place in (0, 1)}
        if line.move.once:
            line.stride = 0
            return at(1) if _gains(errors[0], errors[1]) else start
        direction = 1 if _gains(errors[0], errors[1]) else -1
        if direction < 0 and 0 < abs(errors[1] - errors[0]) < FLAT * errors[0]:
            line.stride = 0
            return start
        place = 0
        while abs(place) < MOST_STEPS:
            errors[place + direction] = self._measure(at(place + direction))
            if not _gains(errors[place], errors[place + direction]):
                break
            place += direction
        before, after = (errors.get(place + side, math.inf) for side in (-1, 1))
        bend = before + after - 2 * errors[place]
        if 0 < bend < math.inf:
            line.vertex = stride * min(max((before - after) / (2 * bend), -0.5), 0.5)
            line.stride = math.copysign(stride / 2, line.vertex)
        elif place:
            line.vertex = 0
            line.stride = stride * direction
        if math.inf in errors.values():  # the least error lies short of a trial that failed
            line.stride /= 2
        return at(place)

    def _measure(self, settings: Settings, spare: int = 1) -> float:
        """The error; infinity if it would take one of the `spare` last trials."""
        for tried, error in self._tried:
            if tried == settings:
                return error
        if len(self._tried) + spare >= self._trials:
            return math.inf
        self._tried.append((settings, self._error(settings)))
        return self._tried[-1][1]


def _gains(error: float, new_error: float) -> bool:
    return new_error < (1 - LEAST_GAIN) * error
