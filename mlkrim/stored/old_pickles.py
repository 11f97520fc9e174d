"""Models that `adaptive`'s versions 1 and 2 pickled. Loading one makes it a model of today."""

from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any

import numpy as np
from scipy.special import ndtr

from mlkrim.graph.adaptive import fitted, geometry
from mlkrim.graph.adaptive.correction import blend, cases, mlp
from mlkrim.graph.adaptive.gp import group, kriging, mean, preconditioner, time_grid
from mlkrim.graph.adaptive.gp.partition import Part
from mlkrim.graph.adaptive.gp.posterior import Posterior
from mlkrim.graph.adaptive.gp.scaling import Scaling
from mlkrim.graph.adaptive.gp.spectrum import Spectrum
from mlkrim.graph.adaptive.maps import background, cloudy
from mlkrim.graph.adaptive.uncertainty.readout import ErrorDistribution
from mlkrim.stored.old_features import VERSION_1, VERSION_2

# Local candidates without a cycle, and the two that a cycle adds.
LOCAL_CANDIDATES = 19
CYCLE_CANDIDATES = 2
# Version 2's last features, which came after its further candidates.
LAST_FEATURES = 6


class _Stored:
    """Holds a pickled object's attributes until the whole model is converted."""


Background = Blend = Circle = ErrorLaw = Group = KernelGroup = _Stored


class AdaptiveModel(fitted.AdaptiveModel):
    def __setstate__(self, state: dict[str, Any]) -> None:
        version = state.get("version", 1)
        inputs = VERSION_1 if version == 1 else VERSION_2
        kind = Version1Group if version == 1 else group.Group
        large_scales = _background(state.get("background"))
        defaults = {"estimate": "median", "others": (), "steps": 0, "version": version}
        vars(self).update(
            defaults | state,
            groups=[_group(old, kind) for old in state["groups"]],
            blend=_blend(state["blend"], inputs, bool(state["periods"])),
            background=large_scales or mean.ZeroMean(),
            layout=cloudy.CloudyMap() if large_scales else geometry.Geometry(),
            law=_distribution(state.get("law"), state["blend"]),
        )
        if state.get("resolution") is None:
            vars(self)["resolution"] = np.zeros(len(self.constants))
        # From here on it is pickled and saved as any model of today is.
        object.__setattr__(self, "__class__", fitted.AdaptiveModel)


class Version1Group(group.Group):
    """It mixed the means of its two processes, which it solved for in its own way."""

    def condition(self, scores: np.ndarray, times: np.ndarray) -> Posterior:
        posterior = super().condition(scores, times)
        posterior.kriging = _Version1Kriging(posterior.kriging.gaps, self.learned)
        return posterior

    def krige(self, posterior: Posterior, scalings: tuple[Scaling, ...]) -> group.Kriged:
        prior = posterior.mean(self.prior)
        kriged = super().krige(posterior, scalings)
        spikes = kriged.alternatives[0]
        learned = np.where(self.known[:, None], kriged.series + spikes, prior)
        return replace(kriged, series=prior + self.shrinkage * (learned - prior) - spikes)


class _Version1Kriging(kriging.Kriging):
    """One preconditioner, which ignores time, and no rough solves."""

    def __init__(self, gaps: np.ndarray, spectrum: Spectrum) -> None:
        super().__init__(gaps)
        self._by_slot = preconditioner.SlotSolver(gaps, preconditioner.steadied(spectrum.instant))

    def mean(self, spectrum: Spectrum, start: np.ndarray, rough: bool = False) -> np.ndarray:
        return super().mean(spectrum, start)

    def _preconditioner(self, spectrum: Spectrum) -> Callable[[np.ndarray], np.ndarray]:
        return self._by_slot


def _group(old: Any, kind: type[group.Group] = group.Group) -> Any:
    shares = getattr(old, "shares", None)
    part = Part(old.sensors, old.own, np.ones(old.own) if shares is None else shares)
    if hasattr(old, "circle"):
        grid = time_grid.PeriodicGrid(old.circle.length, old.circle.periods)
        return group.KernelGroup(part, old.known, old.space, old.weights, grid)
    return kind(part, old.prior, old.learned, old.trust, old.known, old.level)


def _background(old: Any) -> Any:
    return old and background.Background(
        old.members, old.spread, [*map(_group, old.groups)], _background(old.above)
    )


def _blend(old: Any, inputs: cases.Inputs, has_cycle: bool) -> blend.Blend:
    local = LOCAL_CANDIDATES + CYCLE_CANDIDATES * has_cycle
    networks = [_with_candidates_last(network, local) for network in old.networks]
    return blend.Blend(inputs, networks, old.trust, old.widening, old.experience, old.deviations)


def _with_candidates_last(old: mlp.MLP, local: int) -> mlp.MLP:
    """Its inputs were: features, local candidates, a feature or two, further ones, features."""
    further = old.layers[-1].shape[1] - mlp.FIRST_WEIGHT_UNIT - local
    sizes = [local, 2, further, LAST_FEATURES] if further else [local, 1, 0, 0]
    is_candidate = np.repeat([0, 1, 0, 1, 0], [len(old.centre) - sum(sizes), *sizes])
    order = np.argsort(is_candidate, kind="stable")
    first = old.layers[0][[*order, -1]]  # the bias stays last
    return mlp.MLP(old.centre[order], old.spread[order], [first, *old.layers[1:]])


def _distribution(old: Any, old_blend: Any) -> ErrorDistribution:
    if old is None:
        return ErrorDistribution.gaussian(2 * ndtr(old_blend.deviations[cases.SHORT_GAP]) - 1)
    stored = vars(old) | {"dry_threshold": old.drizzle}
    return ErrorDistribution(*(stored[field.name] for field in fields(ErrorDistribution)))
