"""Each target as a weighted sum of the sites round it."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.ndimage import gaussian_filter1d
from scipy.spatial import KDTree

from mlkrim.graph.adaptive.places.variogram import Variogram

# Up to this many sites, all inform each target.
MOST_SITES_IN_ONE_LAYER = 64
# A larger network is dealt into ever thinner layers with these shares of the sites, and a target
# takes so many from each. The nearest alone would all lie on one side of a hole.
LAYER_SHARES = (0.75, 0.19, 0.045, 0.015)
LAYER_SITES = (24, 8, 6, 6)
# Slow changes reach further than quick ones. They are split at about this many steps.
SLOW_STEPS = 6
# Targets that are solved at once, which bounds the memory.
TARGETS_AT_ONCE = 256


@dataclass(frozen=True)
class Stencils:
    """For each target, its sites and their weights.

    Attributes:
        sites: (target, site) numbers.
        weights: (band, target, site), for the slow band and any quick one.
        inverse_distance: (target, site) weights of the simple rival.
        deviation: The kriging's standard error.
    """

    sites: np.ndarray
    weights: np.ndarray
    inverse_distance: np.ndarray
    deviation: np.ndarray

    def kriged(self, bands: list[np.ndarray]) -> np.ndarray:
        """(target, step), from the (site, step) fields of `split_bands`."""
        return np.sum(list(map(self._summed, self.weights, bands)), axis=0)

    def by_distance(self, values: np.ndarray) -> np.ndarray:
        return self._summed(self.inverse_distance, values)

    def share_reporting(self, observed: np.ndarray) -> np.ndarray:
        """(target, step) shares of the weight that lie on readings, and not on fills."""
        sizes = np.abs(self.weights[0])
        return self._summed(sizes / sizes.sum(axis=1, keepdims=True), observed.astype(float))

    def _summed(self, weights: np.ndarray, field: np.ndarray) -> np.ndarray:
        starts = np.arange(len(weights) + 1) * weights.shape[1]
        parts = weights.ravel(), self.sites.ravel(), starts
        return sparse.csr_array(parts, shape=(len(weights), len(field))) @ field


def split_bands(scores: np.ndarray, count: int) -> list[np.ndarray]:
    """One or two fields that sum to the (site, step) `scores`."""
    if count == 1:
        return [scores]
    slow = gaussian_filter1d(scores, SLOW_STEPS, axis=1)
    return [slow, scores - slow]


def make_stencils(
    variograms: list[Variogram],
    places: np.ndarray,
    targets: np.ndarray,
    among: np.ndarray,
    itself: np.ndarray | None = None,
) -> Stencils:
    """Stencils on the sites `among` the `places`, each without the site that it is `itself`."""
    axes = variograms[0].axes
    sites = among[_neighbourhoods(places[among, :axes], targets[:, :axes])]
    is_other = np.ones(sites.shape, dtype=bool) if itself is None else sites != itself[:, None]
    weights = np.empty((len(variograms), *sites.shape))
    variance = np.zeros(len(sites))
    rival = np.empty(sites.shape)
    for start in range(0, len(sites), TARGETS_AT_ONCE):
        rows = slice(start, start + TARGETS_AT_ONCE)
        near = places[sites[rows]]
        for band, variogram in enumerate(variograms):
            weights[band, rows], band_variance = variogram.weights(
                near, targets[rows], is_other[rows]
            )
            variance[rows] += band_variance
        rival[rows] = _inverse_distance(near, targets[rows], is_other[rows], axes)
    return Stencils(sites, weights, rival, np.sqrt(variance) + 1e-12)


def _inverse_distance(
    places: np.ndarray, targets: np.ndarray, usable: np.ndarray, axes: int
) -> np.ndarray:
    """Inverse squared distances, about a regression on the covariates such as a lapse rate."""
    offsets = places - targets[:, None]
    weights = usable / (np.sum(offsets[..., :axes] ** 2, axis=2) + 1e-12)
    weights /= weights.sum(axis=1, keepdims=True)
    covariates = offsets[..., axes:]
    usable = usable[..., None]
    centred = (covariates - covariates.mean(axis=1, keepdims=True, where=usable)) * usable
    # A ridge regression's slopes are linear in the sites' values. So taking off the slopes times
    # the sites' mean offset from the target is one more set of weights.
    slopes = np.linalg.solve(centred.mT @ centred + np.eye(covariates.shape[2]), centred.mT)
    return weights - (weights[:, None] @ covariates @ slopes)[:, 0]


def _neighbourhoods(points: np.ndarray, targets: np.ndarray) -> np.ndarray:
    """The (target, site) numbers of the points that inform each target."""
    if len(points) <= MOST_SITES_IN_ONE_LAYER:
        return np.tile(np.arange(len(points)), (len(targets), 1))
    # A fixed seed deals the same layers for the probes as for the targets.
    order = np.random.default_rng(0).permutation(len(points))
    layers = np.split(order, (np.cumsum(LAYER_SHARES[:-1]) * len(points)).astype(int))
    by_layer = []
    for layer, count in zip(layers, LAYER_SITES, strict=True):
        ranks = list(range(1, min(count, len(layer)) + 1))  # a list keeps the axis, even for one
        _, nearest = KDTree(points[layer]).query(targets, ranks)
        by_layer.append(layer[nearest])
    return np.hstack(by_layer)
