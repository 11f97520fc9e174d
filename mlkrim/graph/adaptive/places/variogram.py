"""How a field's covariance falls with distance and with the sites' covariates."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.optimize import minimize
from scipy.spatial import KDTree

# A larger network is fitted on this many blocks of this many sites.
VARIOGRAM_BLOCKS = 4
BLOCK_SITES = 110
# One block in two takes sites from this many times its number, to show the long distances.
SCATTER = 12
# The places of the fields' `Variogram.parameters`. Those of the covariates follow.
ROUGH_RANGE, SMOOTH_RANGE, SMOOTH_VARIANCE, NUGGET_VARIANCE, STRETCH, SHEAR = range(6)
# The mean and the standard deviation of each of those, before any reading.
FIELD_PRIORS = ((0, 3), (-0.5, 3), (-1, 3), (-3, 3), (0, 0.5), (0, 0.5))
# The same for a covariate's weight in the distance, and for its slope's variance.
DISTANCE_PRIOR = (-2, 2)
SLOPE_PRIOR = (-1, 3)
# The least nugget, as a share of the fields' variance, so that a covariance can be factorised.
LEAST_NUGGET = 1e-7


class _Block(NamedTuple):
    """Some sites' places, and (site, column) values that stand for all their replicates."""

    places: np.ndarray
    values: np.ndarray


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
        least = LEAST_NUGGET * (1 + self._parameter(SMOOTH_VARIANCE))
        return float(self._parameter(NUGGET_VARIANCE)) + least

    def between(self, places: np.ndarray, others: np.ndarray) -> np.ndarray:
        """(..., place, other) covariances over the sill, without the nugget."""
        here = self._warped(places)
        there = self._warped(others)
        squares = sum(
            (here[..., :, None, axis] - there[..., None, :, axis]) ** 2
            for axis in range(here.shape[-1])
        )
        distance = np.sqrt(squares)
        # The rough field is Matern 1/2, and the smooth one Matern 5/2.
        rough = np.exp(-distance / self._parameter(ROUGH_RANGE))
        scaled = np.sqrt(5) / self._parameter(SMOOTH_RANGE) * distance
        smooth = self._parameter(SMOOTH_VARIANCE) * (1 + scaled + scaled**2 / 3) * np.exp(-scaled)
        _, slope_variances = self._covariate_parameters()
        slopes = (places[..., self.axes :] * slope_variances) @ others[..., self.axes :].mT
        return rough + smooth + slopes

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
        # A site that is not usable gets a row of the identity and no load, and so no weight.
        sides = np.stack([across, np.ones_like(across)], axis=2) * usable[:, :, None]
        is_pair = usable[:, :, None] & usable[:, None]
        system = np.where(is_pair, self.among(places), np.eye(usable.shape[1]))
        # What simple kriging's weights lack of one is made up by those of the unknown mean.
        simple, of_mean = np.moveaxis(np.linalg.solve(system, sides), 2, 0)
        multiplier = (1 - simple.sum(axis=1)) / of_mean.sum(axis=1)
        weights = simple + multiplier[:, None] * of_mean
        prior_variance = self.among(targets[:, None])[:, 0, 0]
        variance = prior_variance - (weights * across).sum(axis=1) + multiplier
        return weights, self.sill * np.maximum(variance, self.nugget)

    def _parameter(self, place: int) -> float:
        """One of those that are kept as logarithms."""
        return np.exp(self.parameters[place])

    def _covariate_parameters(self) -> tuple[np.ndarray, np.ndarray]:
        """Each covariate's weight in the distance, and the variance of its slope."""
        weights, slope_variances = np.exp(self.parameters[len(FIELD_PRIORS) :]).reshape(2, -1)
        return weights, slope_variances

    def _warped(self, places: np.ndarray) -> np.ndarray:
        """The places in a space where the fields are isotropic."""
        weights, _ = self._covariate_parameters()
        metric = np.diag(np.append(np.ones(self.axes), weights))
        if self.axes == 2:
            # The exponential of a traceless symmetric matrix: any stretch that keeps areas, with
            # no angle for the optimiser to wrap round.
            stretch = self.parameters[STRETCH]
            shear = self.parameters[SHEAR]
            size = np.hypot(stretch, shear) + 1e-12
            direction = np.array([[stretch, shear], [shear, -stretch]]) / size
            metric[:2, :2] = np.cosh(size) * np.eye(2) + np.sinh(size) * direction
        return places @ metric


def fit_variogram(
    places: np.ndarray,
    axes: int,
    fields: np.ndarray,
    rng: np.random.Generator,
    *,
    most_deviations: float = 4,
    most_iterations: int = 25,
) -> Variogram:
    """The most probable one, by the restricted likelihood of (site, replicate) `fields`.

    Each parameter stays within `most_deviations` of its prior's mean.
    """
    covariates = places.shape[1] - axes
    priors = [*FIELD_PRIORS, *[DISTANCE_PRIOR] * covariates, *[SLOPE_PRIOR] * covariates]
    means, spreads = np.transpose(priors)
    blocks = [
        _Block(places[sites], _compressed(fields[sites]))
        for sites in _block_sites(places, axes, rng)
    ]
    freedom = sum(len(block.places) - 1 for block in blocks)  # each block's mean is unknown
    if not freedom or not any(np.ptp(block.values, axis=0).any() for block in blocks):
        return Variogram(axes, means, sill=0.0)
    replicates = _effective_replicates(Variogram(axes, means), blocks[0])

    def sill_and_log_determinant(parameters: np.ndarray) -> tuple[float, float]:
        variogram = Variogram(axes, parameters)
        squares, log_determinant = np.sum([_misfit(variogram, block) for block in blocks], axis=0)
        return max(squares / freedom, 1e-30), log_determinant

    def loss(deviations: np.ndarray) -> float:
        """The likelihood is that of one replicate, so the prior is divided by their number."""
        sill, log_determinant = sill_and_log_determinant(means + spreads * deviations)
        prior = deviations @ deviations / replicates
        return float(freedom * np.log(sill) + log_determinant + prior) / freedom

    optimum = minimize(
        loss,
        np.zeros(len(means)),
        method="L-BFGS-B",
        bounds=[(-most_deviations, most_deviations)] * len(means),
        options={"maxiter": most_iterations, "ftol": 1e-5, "eps": 1e-5},
    )
    parameters = means + spreads * optimum.x
    sill, _ = sill_and_log_determinant(parameters)
    return Variogram(axes, parameters, sill)


def _block_sites(places: np.ndarray, axes: int, rng: np.random.Generator) -> list[np.ndarray]:
    if len(places) <= 1.5 * BLOCK_SITES:
        return [np.arange(len(places))]
    tree = KDTree(places[:, :axes])
    blocks = []
    for number in range(VARIOGRAM_BLOCKS):
        count = BLOCK_SITES * SCATTER if number % 2 else BLOCK_SITES
        _, near = tree.query(rng.choice(places)[:axes], min(count, len(places)))
        blocks.append(rng.choice(near, BLOCK_SITES, replace=False))
    return blocks


def _compressed(fields: np.ndarray) -> np.ndarray:
    """No more columns than sites, whose summed outer products are the replicates' mean one."""
    fields = fields - fields.mean(axis=0)
    return np.transpose(np.linalg.qr(fields.T, mode="r")) / np.sqrt(fields.shape[1])


def _misfit(variogram: Variogram, block: _Block) -> tuple[float, float]:
    """The whitened squares about each replicate's own mean, and the restricted log determinant."""
    factor, is_lower = cho_factor(variogram.among(block.places), check_finite=False)
    sides = np.column_stack([np.ones(len(block.places)), block.values])
    solved = cho_solve((factor, is_lower), sides, check_finite=False)
    mean_precision = solved[:, 0].sum()
    duals = solved[:, 1:]
    sums = duals.sum(axis=0)
    squares = np.sum(block.values * duals) - sums @ sums / mean_precision
    return squares, 2 * np.log(factor.diagonal()).sum() + np.log(mean_precision)


def _effective_replicates(variogram: Variogram, block: _Block) -> float:
    """How many independent fields the steps are worth: one, if each site keeps its offset."""
    whitened = np.linalg.solve(np.linalg.cholesky(variogram.among(block.places)), block.values)
    variances = np.linalg.svd(whitened, compute_uv=False) ** 2 + 1e-30
    return float(variances.sum() ** 2 / np.sum(variances**2))
