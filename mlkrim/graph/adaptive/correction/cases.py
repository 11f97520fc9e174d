"""Gaps as the blend sees them: one case each, with named candidates and features."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from mlkrim.graph.adaptive.correction.candidates import FURTHER, LOCAL
from mlkrim.graph.adaptive.correction.features import FEATURES
from mlkrim.graph.adaptive.correction.gaps import Family, Gaps
from mlkrim.graph.adaptive.gp.group import Kriged
from mlkrim.graph.adaptive.gp.mean import LocalMean

# The kinds of gap: near a reading, far from one, where no sensor reports, and in a sensor that
# never does.
KINDS = range(4)
SHORT_GAP, OUTAGE, BLANK_STEP, DEAD_SENSOR = KINDS
# No further candidate lies more than this many scales away.
FURTHEST_CANDIDATE = 5


class Cases(NamedTuple):
    """Arrays with a number for each entry to predict.

    Attributes:
        base: The kriged score.
        scale: A rough size of its error.
        candidates: By family, (member, case) changes to `base`, over `scale`.
        features: By family, (member, case) numbers.
        kind: One of `KINDS`. Each is calibrated apart.
        remoteness: How far the nearest reading is.
        deviation: Roughly the error's standard deviation if other steps told nothing.
        other: The score that kriging on another scale gives, or else kriging with the spikes.
    """

    base: np.ndarray
    scale: np.ndarray
    candidates: dict[str, np.ndarray]
    features: dict[str, np.ndarray]
    kind: np.ndarray
    remoteness: np.ndarray
    deviation: np.ndarray
    other: np.ndarray

    def tables(self, rows: np.ndarray | slice = slice(None)) -> tuple[np.ndarray, np.ndarray]:
        """A network's (case, input) features and (case, candidate) candidates."""
        candidates = np.concatenate([family[:, rows] for family in self.candidates.values()])
        features = [family[:, rows] for family in self.features.values()]
        # This is arcsinh, which NumPy vectorises on few processors.
        squashed = np.copysign(np.log(np.abs(candidates) + np.sqrt(candidates**2 + 1)), candidates)
        # The candidates are features too, so that the network can judge them by each other.
        return np.concatenate([*features, squashed]).T, candidates.T

    def without(self, names: tuple[str, ...], where: np.ndarray | bool) -> "Cases":
        """The cases with the named families made zero `where` asked."""

        def blanked(families: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
            return {
                name: np.where(where, 0, family) if name in names else family
                for name, family in families.items()
            }

        return self._replace(candidates=blanked(self.candidates), features=blanked(self.features))


@dataclass(frozen=True)
class Inputs:
    """The families that a blend reads. A model keeps its own, so it fills alike when they change.

    Attributes:
        local: The candidates whose disagreement sets `Cases.scale`.
        further: The other candidates.
        features: What else the networks are given.
        need_long_record: The names of those that a short stretch cannot tell.
    """

    local: tuple[Family, ...] = LOCAL
    further: tuple[Family, ...] = FURTHER
    features: tuple[Family, ...] = FEATURES
    need_long_record: tuple[str, ...] = ("analogues", "is_long_record")


@dataclass(frozen=True)
class Describer:
    """Makes cases of a group's gaps. `classify` gives each gap's kind and remoteness."""

    inputs: Inputs
    periods: tuple[float, ...]
    classify: Callable[[Gaps], tuple[np.ndarray, np.ndarray]]

    def __call__(
        self, kriged: Kriged, mean: LocalMean, sensor: np.ndarray, step: np.ndarray
    ) -> Cases:
        gaps = Gaps(kriged, mean, sensor, step, self.periods, self.inputs.local)
        candidates = {name: changes / gaps.scale for name, changes in gaps.local.items()}
        for name, changes in gaps.evaluate(self.inputs.further).items():
            candidates[name] = (changes / gaps.scale).clip(-FURTHEST_CANDIDATE, FURTHEST_CANDIDATE)
        kind, remoteness = self.classify(gaps)
        base = gaps.at(gaps.scores) + gaps.at(mean.scores)
        return Cases(
            base=base,
            scale=gaps.scale,
            candidates=candidates,
            features=gaps.evaluate(self.inputs.features),
            kind=kind,
            remoteness=remoteness,
            deviation=gaps.deviation,
            other=base + gaps.at(kriged.alternatives[-1]),
        )


class HeldOut(NamedTuple):
    """Hidden readings.

    Attributes:
        truth: Their scores, in the scaling of the sensor `donor`.
        cost: The cost of a unit of error in score.
        block: Cases in one block of time are alike, so never split between training and testing.
        donor: The sensor itself; or its nearest neighbour, if it was hidden whole.
        linear: Linear interpolation's prediction, in the readings' units.
        fold: Cases of one fold were hidden together.
    """

    cases: Cases
    truth: np.ndarray
    cost: np.ndarray
    block: np.ndarray
    sensor: np.ndarray
    donor: np.ndarray
    step: np.ndarray
    linear: np.ndarray
    fold: np.ndarray


def joined(pieces: list[Any]) -> Any:
    """Arrays, or like-shaped named tuples and dictionaries of them, joined case after case."""
    first = pieces[0]
    if isinstance(first, dict):
        return {name: joined([piece[name] for piece in pieces]) for name in first}
    if isinstance(first, tuple):
        by_field = zip(*pieces, strict=True)
        return type(first)(*(joined(list(field)) for field in by_field))
    return np.concatenate(pieces, axis=-1)
