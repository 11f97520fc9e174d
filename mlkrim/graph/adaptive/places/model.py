"""The estimate at sites with no reading, with bounds from leaving whole stations out."""

from dataclasses import dataclass

import numpy as np

from mlkrim.graph.adaptive.estimates import Estimates, Filled
from mlkrim.graph.adaptive.gp.scaling import Scaling
from mlkrim.graph.adaptive.places.stencils import Stencils, split_bands

# With fewer stations, leaving one out calibrates nothing.
FEWEST_PROBES = 4


@dataclass(frozen=True)
class NewSites:
    """Some sensors with no reading, of one quantity and with the same covariates.

    Attributes:
        targets: Their numbers among all sensors.
        stations: The numbers of the sensors that they are estimated from.
        probes: The stations that are left out in turn, as places in `stations`.
        left_out: The probes' stencils, each without itself.
        donors: (target, donor) probes near each target.
        limits: The least and the greatest estimate.
        rival_share: The share of inverse distances in the estimate.
        reach: The bounds' distances below and above, in standard errors.
        shape: Equally likely errors, in standard errors.
    """

    targets: np.ndarray
    stations: np.ndarray
    probes: np.ndarray
    scaling: Scaling
    stencils: Stencils
    left_out: Stencils
    donors: np.ndarray
    limits: np.ndarray
    rival_share: float
    reach: np.ndarray
    shape: np.ndarray

    def fill(self, filled: np.ndarray, wants_mean: np.ndarray, draws: int, seed: int) -> Filled:
        """The (target, step) fills, from all sensors' `filled` series."""
        values = filled[self.stations]
        errors = self.errors(values)
        median = self.median(self.stencils, values)
        deviation = self.stencils.deviation[:, None] * volatility(errors)

        # A draw borrows a nearby station's whole series of errors, so it errs for as long.
        rng = np.random.default_rng(seed)
        standard_errors = errors / volatility(errors, apart=True)
        drawn = np.empty((draws, *median.shape))
        for draw, rank in enumerate(rng.integers(self.donors.shape[1], size=draws)):
            sign = rng.choice([-1, 1])
            borrowed = standard_errors[self.donors[:, rank]]
            drawn[draw] = self.readings(median + deviation * sign * borrowed)
        return Filled(*self.summary(median, deviation, wants_mean), draws=drawn)

    def median(self, stencils: Stencils, values: np.ndarray) -> np.ndarray:
        """(target, step) scores."""
        kriged = stencils.kriged(split_bands(self.scaling.forward(values), len(stencils.weights)))
        if not self.rival_share:
            return kriged
        rival = self.scaling.forward(stencils.by_distance(values))
        return kriged + self.rival_share * (rival - kriged)

    def errors(self, values: np.ndarray) -> np.ndarray:
        """(probe, step) errors of the left-out stations, in standard errors."""
        missed = self.scaling.forward(values[self.probes]) - self.median(self.left_out, values)
        return missed / self.left_out.deviation[:, None]

    def summary(
        self, median: np.ndarray, deviation: np.ndarray, wants_mean: np.ndarray
    ) -> Estimates:
        """The estimate and its bounds, in the readings' units."""
        to_lower, to_upper = self.reach
        summary = Estimates(
            estimate=self.readings(median),
            lower=self.readings(median + deviation * to_lower),
            upper=self.readings(median + deviation * to_upper),
        )
        best = summary.estimate
        if wants_mean.any():
            total = sum(self.readings(median + deviation * error) for error in self.shape)
            best = np.where(wants_mean[:, None], total / len(self.shape), best)
        # Errors that nearly all have one sign leave even the median outside their quantiles.
        return summary.with_estimate(best)

    def readings(self, scores: np.ndarray) -> np.ndarray:
        return self.scaling.inverse(scores).clip(*self.limits)


def volatility(errors: np.ndarray, apart: bool = False, *, usual_stations: int = 2) -> np.ndarray:
    """The size of each step's (probe, step) errors, pooled with `usual_stations` of usual size.

    If `apart`, each probe has a size that leaves its own error out, as a target's must.
    """
    squares = errors**2
    usual = np.mean(squares) if len(errors) >= FEWEST_PROBES else 1.0
    total = squares.sum(axis=0)
    count = len(errors)
    if apart:
        total = total - squares
        count -= 1
    return np.sqrt((total + usual_stations * usual) / (count + usual_stations) + 1e-12)
