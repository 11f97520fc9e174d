"""How a field's covariance falls with distance and with the sites' covariates."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.optimize import minimize
from scipy.spatial import KDTree

# A larger network is fitted on this many blocks of this many sites.
BLOCKS, BLOCK_SITES = 4, 110
# One block in two takes sites from this many times its number, to show the long distances.
SCATTER = 12
# The mean and the standard deviation of each of `Variogram.parameters`, before any reading.
FIELD_PRIORS = ((0, 3), (-0.5, 3), (-1, 3), (-3, 3), (0, 0.5), (0, 0.5))
DISTANCE_PRIOR, SLOPE_PRIOR = (-2, 2), (-1, 3)
# Parameters stay within this many of those deviations.
FURTHEST = 4
MOST_ITERATIONS = 25
JITTER = 1e-7


@dataclass(frozen=True)
class Variogram:
    """A rough and a smooth field, a nugget, and a random slope on each covariate.

    A place is a row of `axes` coordinates and then its covariates, all of about unit spread.

    Attributes:
        parameters: The logarithms of the rough and the smooth range, of the smooth field's and the
            nugget's variance; two numbers that stretch a plane; and for each covariate the
            logarithm of its weight in the distance, then of its slope's variance.
        sill: The rough field's variance, which the others are relative to.
    """

    axes: int
    parameters: np.ndarray
    sill: float = 1.0

    @property
    def nugget(self) -> float:
        return float(np.exp(self.parameters[3])) + JITTER * (1 + np.exp(self.parameters[2]))

    def between(self, places: np.ndarray, others: np.ndarray) -> np.ndarray:
        """(..., place, other) covariances over the sill, without the nugget."""
        rough, smooth, share = np.exp(self.parameters[:3])
        here, there = self._warped(places), self._warped(others)
        squares = sum(
            (here[..., :, None, axis] - there[..., None, :, axis]) ** 2
            for axis in range(here.shape[-1])
        )
        distance = np.sqrt(squares)
        reach = np.sqrt(5) / smooth * distance
        fields = np.exp(-distance / rough) + share * (1 + reach + reach**2 / 3) * np.exp(-reach)
        slopes = np.exp(self.parameters[6:].reshape(2, -1)[1])
        return fields + (places[..., self.axes :] * slopes) @ others[..., self.axes :].mT

    def among(self, places: np.ndarray) -> np.ndarray:
        return self.between(places, places) + self.nugget * np.eye(places.shape[-2])

    def weights(
        self, places: np.ndarray, targets: np.ndarray, usable: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Ordinary kriging of each target from the `usable` of its (target, site, axis) `places`.

        Returns:
            (target, site) weights, which sum to one, and the variance of each target's error.
        """
        across = self.between(places, targets[:, None])[..., 0]
        sides = np.stack([across, np.ones_like(across)], axis=2) * usable[:, :, None]
        is_pair = usable[:, :, None] & usable[:, None]
        system = np.where(is_pair, self.among(places), np.eye(usable.shape[1]))
        simple, level = np.moveaxis(np.linalg.solve(system, sides), 2, 0)
        lacking = (1 - simple.sum(axis=1)) / level.sum(axis=1)
        weights = simple + lacking[:, None] * level
        variance = self.among(targets[:, None])[:, 0, 0] - (weights * across).sum(axis=1) + lacking
        return weights, self.sill * np.maximum(variance, self.nugget)

    def _warped(self, places: np.ndarray) -> np.ndarray:
        scales = np.exp(self.parameters[6:].reshape(2, -1)[0])
        metric = np.diag(np.append(np.ones(self.axes), scales))
        if self.axes == 2:
            stretch, shear = self.parameters[4:6]
            size = np.hypot(stretch, shear) + 1e-12
            turn = np.array([[stretch, shear], [shear, -stretch]]) / size
            metric[:2, :2] = np.cosh(size) * np.eye(2) + np.sinh(size) * turn
        return places @ metric


def fit_variogram(
    places: np.ndarray, axes: int, fields: np.ndarray, rng: np.random.Generator
) -> Variogram:
    """The most probable one, by the restricted likelihood of (site, replicate) `fields`."""
    covariates = places.shape[1] - axes
    start, spreads = np.transpose(
        [*FIELD_PRIORS, *[DISTANCE_PRIOR] * covariates, *[SLOPE_PRIOR] * covariates]
    )
    blocks = [(places[sites], _compressed(fields[sites])) for sites in _blocks(places, axes, rng)]
    freedom = sum(len(own) - 1 for own, _ in blocks)
    if not freedom or not any(np.ptp(values, axis=0).any() for _, values in blocks):
        return Variogram(axes, start, 0.0)
    evidence = _replicates(Variogram(axes, start), *blocks[0])

    def sill_and_volume(parameters: np.ndarray) -> tuple[float, float]:
        variogram = Variogram(axes, parameters)
        squares, volume = np.sum([_misfit(variogram, *block) for block in blocks], axis=0)
        return max(squares / freedom, 1e-30), volume

    def loss(steps: np.ndarray) -> float:
        sill, volume = sill_and_volume(start + spreads * steps)
        return float(freedom * np.log(sill) + volume + steps @ steps / evidence) / freedom

    found = minimize(
        loss,
        np.zeros(len(start)),
        method="L-BFGS-B",
        bounds=[(-FURTHEST, FURTHEST)] * len(start),
        options={"maxiter": MOST_ITERATIONS, "ftol": 1e-5, "eps": 1e-5},
    )
    parameters = start + spreads * found.x
    return Variogram(axes, parameters, sill_and_volume(parameters)[0])


def _blocks(places: np.ndarray, axes: int, rng: np.random.Generator) -> list[np.ndarray]:
    if len(places) <= 1.5 * BLOCK_SITES:
        return [np.arange(len(places))]
    tree, blocks = KDTree(places[:, :axes]), []
    for number in range(BLOCKS):
        count = min(BLOCK_SITES * SCATTER ** (number % 2), len(places))
        near = tree.query(rng.choice(places)[:axes], count)[1]
        blocks.append(rng.choice(near, BLOCK_SITES, replace=False))
    return blocks


def _compressed(fields: np.ndarray) -> np.ndarray:
    """No more columns than sites, whose summed outer products are the replicates' mean one."""
    fields = fields - fields.mean(axis=0)
    return np.transpose(np.linalg.qr(fields.T, mode="r")) / np.sqrt(fields.shape[1])


def _misfit(variogram: Variogram, places: np.ndarray, values: np.ndarray) -> tuple[float, float]:
    """The whitened squares about each replicate's own level, and the log determinant."""
    factor = cho_factor(variogram.among(places), check_finite=False)
    duals = cho_solve(factor, np.column_stack([np.ones(len(places)), values]), check_finite=False)
    level, sums = duals[:, 0].sum(), duals[:, 1:].sum(axis=0)
    squares = np.sum(values * duals[:, 1:]) - sums @ sums / level
    return squares, 2 * np.log(factor[0].diagonal()).sum() + np.log(level)


def _replicates(variogram: Variogram, places: np.ndarray, values: np.ndarray) -> float:
    """How many independent fields the steps are worth: one, if each site keeps its offset."""
    whitened = np.linalg.solve(np.linalg.cholesky(variogram.among(places)), values)
    variances = np.linalg.svd(whitened, compute_uv=False) ** 2 + 1e-30
    return float(variances.sum() ** 2 / np.sum(variances**2))
