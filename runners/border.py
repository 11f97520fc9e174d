"""Checking what a data set, a sampling and a method return, since each may be a user's own."""

from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from mlkrim.method import Result
from mlkrim.utils.errors import DivergedError, InputError, require
from runners.datasets.base import Data, GraphData, MRIData
from runners.sampling.trajectories import Trajectory

_CLASSES = {"graph": GraphData, "mri": MRIData}


def checked_data(data: Any, domain: str, name: str) -> Data:
    """The data with arrays of the usual types. Its truth is read-only: all runs share it."""
    source = f"dataset={name}"
    require(
        isinstance(data, _CLASSES[domain]),
        f"{source} returned {type(data).__name__}: return a {_CLASSES[domain].__name__}, or "
        "choose the other domain in its YAML.",
    )
    truth = _numbers(data.truth, f"The truth of {source}", may_be_complex=domain == "mri")
    axes = ("sensor", "step") if domain == "graph" else ("frame", "ky", "kx")
    require(
        truth.ndim == len(axes) and truth.size,
        f"The truth of {source} has shape {truth.shape}: give it as ({', '.join(axes)}).",
    )
    parts: dict[str, Any] = {"truth": truth.view()}
    parts["truth"].flags.writeable = False
    if isinstance(data, MRIData):
        require(np.isfinite(truth).all(), f"{source} holds NaN or infinity: give whole images.")
        return replace(data, **parts)
    require(not np.isinf(truth).any(), f"{source} holds an infinity: give NaN for no reading.")
    require(
        len(data.names) in (0, len(truth)),
        f"{source} has {len(data.names)} names for {len(truth)} sensors: give one each.",
    )
    for part in ("native", "native_scored"):
        if (mask := getattr(data, part)) is not None:
            parts[part] = _booleans(mask, truth.shape, f"`{part}` of {source}")
    if data.training is not None:
        parts["training"] = _booleans(data.training, truth.shape[1:], f"`training` of {source}")
    for part in ("coordinates", "times", "covariates"):
        if (given := getattr(data, part)) is not None:
            parts[part] = _numbers(given, f"`{part}` of {source}")
    return replace(data, **parts)


def checked_mask(mask: Any, data: Data, name: str) -> Any:
    """Booleans in the truth's shape, or else a trajectory."""
    source = f"The mask of sampling={name}"
    if isinstance(mask, Trajectory) and isinstance(data, MRIData):
        frames, *plane = data.truth.shape
        require(
            mask.points.ndim == 4
            and (len(mask.points), mask.points.shape[3], [*mask.plane]) == (frames, 2, plane)
            and np.isfinite(mask.points).all(),
            f"{source} does not fit {plane}: give finite ({frames}, readout, sample, 2) points.",
        )
        return mask
    mask = _booleans(mask, data.truth.shape, source)
    require(mask.any(), f"{source} hides everything: give True where an entry is observed.")
    return mask


def checked_result(result: Any, data: Data) -> Result:
    """Raises `DivergedError` rather than pass on an estimate that is not finite."""
    require(
        hasattr(result, "estimate"),
        f"solve() returned {type(result).__name__}: return mlkrim.Result(estimate).",
    )

    def like_truth(array: Any, source: str) -> np.ndarray:
        array = _numbers(array, source, may_be_complex=isinstance(data, MRIData))
        require(
            array.shape == data.truth.shape,
            f"{source} is {array.shape}, not {data.truth.shape}: return the whole signal.",
        )
        return array

    result.estimate = like_truth(result.estimate, "The estimate")
    if not np.isfinite(result.estimate).all():
        raise DivergedError("The estimate holds NaN or infinity.")
    if result.interval is not None:
        require(len(result.interval) == 2, "The interval is no pair: return (lower, upper).")
        lower, upper = (like_truth(bound, "A bound of the interval") for bound in result.interval)
        require((lower <= upper).all(), "The interval has NaN or crossed bounds: order them.")
        result.interval = lower, upper
    for name, value in result.details.items():
        require(
            isinstance(value, Real | np.bool_) or (np.ndim(value) == 0 and hasattr(value, "dtype")),
            f"details[{name!r}] is {type(value).__name__}: give single numbers only.",
        )
    return result


def _numbers(array: Any, source: str, may_be_complex: bool = False) -> np.ndarray:
    """Floats, with NaN for what is masked."""
    try:
        values = np.asanyarray(array)
    except (TypeError, ValueError) as error:
        raise InputError(f"{source} is no array ({error}): return a NumPy array.") from error
    require(
        values.dtype.kind in "biuf" + "c" * may_be_complex,
        f"{source} has the type {values.dtype}: give {'' if may_be_complex else 'real '}numbers.",
    )
    if values.dtype.kind in "biu":
        values = values.astype(float)
    return np.asarray(np.ma.filled(values, np.nan))


def _booleans(mask: Any, shape: tuple[int, ...], source: str) -> np.ndarray:
    if not (type(mask) is np.ndarray and mask.dtype == bool):
        values = _numbers(mask, source)
        require(
            np.isin(values, (0, 1)).all(),
            f"{source} holds more than 0 and 1: give True where an entry is observed.",
        )
        mask = values == 1
    require(mask.shape == shape, f"{source} is {mask.shape}: give it the truth's shape, {shape}.")
    return mask
