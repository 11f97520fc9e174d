"""Filling the gaps of one group of sensors: kriging, then the corrections, then the readout."""

from dataclasses import dataclass

import numpy as np

from mlkrim.graph.adaptive.correction.blend import Blend
from mlkrim.graph.adaptive.correction.cases import Describer
from mlkrim.graph.adaptive.correction.rival_shares import RivalsAtGaps
from mlkrim.graph.adaptive.estimates import Filled
from mlkrim.graph.adaptive.geometry import Geometry
from mlkrim.graph.adaptive.gp.group import Group, KernelGroup
from mlkrim.graph.adaptive.gp.mean import LocalMean
from mlkrim.graph.adaptive.gp.scaling import Scaling
from mlkrim.graph.adaptive.gp.time_grid import PeriodicGrid
from mlkrim.graph.adaptive.uncertainty.draws import draw_count
from mlkrim.graph.adaptive.uncertainty.readout import Readout


@dataclass(frozen=True)
class GroupFiller:
    """What all groups share while one stretch is filled. It is light, to be sent to workers.

    Attributes:
        is_short: Whether the stretch is too short for the inputs that need a long record.
    """

    blend: Blend
    geometry: Geometry
    times: np.ndarray
    grid: PeriodicGrid
    is_short: bool
    draws: int
    seed: int

    def fill(
        self,
        group: Group | KernelGroup,
        scores: np.ndarray,
        gaps: np.ndarray,
        other_scalings: tuple[Scaling, ...],
        readout: Readout,
        mean: LocalMean,
        rivals: RivalsAtGaps | None,
    ) -> Filled:
        """The `gaps` of the members that the group predicts, in the order of `np.nonzero`."""
        group = group.regridded(self.grid)
        posterior = group.condition(scores - (group.level + mean.scores), self.times)
        kriged = group.krige(posterior, (readout.scaling, *other_scalings))

        member, step = np.nonzero(gaps)
        inputs = self.blend.inputs
        describe = Describer(inputs, self.grid.periods, self.geometry.classify)
        cases = describe(kriged, mean, member, step)
        predictions = self.blend.predict(cases.without(inputs.need_long_record, self.is_short))
        if rivals:
            predictions, cases = rivals.apply(predictions, cases)
        summary = readout.summary(predictions, cases, member)
        if not self.draws:
            return Filled(*summary, draws=np.empty((0, len(step))))

        # The process and the mean function say how errors go together; the readout sizes them.
        count = draw_count(self.draws)
        sensors = group.part.sensors
        fields = posterior.errors(group.learned, count, self.seed, sensors)
        errors = np.array([field[member, step] for field in fields])
        errors += np.broadcast_to(mean.errors, (count, *scores.shape))[:, member, step]
        rng = None
        if self.geometry.has_slow_errors:
            # The 1 sets this stream apart from the one that gave the first sensor its noise.
            rng = np.random.default_rng([self.seed, sensors[0], 1])
        drawn = readout.draws(predictions, summary.estimate, member, step, errors, rng)
        return Filled(*summary, draws=drawn[: self.draws])
