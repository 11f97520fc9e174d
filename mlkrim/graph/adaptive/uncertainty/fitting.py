"""Fitting the distribution of errors to the held-out cases."""

import numpy as np
from scipy.special import ndtri

from mlkrim.graph.adaptive.correction.cases import DEAD_SENSOR, KINDS, HeldOut
from mlkrim.graph.adaptive.correction.rival_shares import MOST_SENSORS_JUDGED_APART
from mlkrim.graph.adaptive.estimates import Estimates
from mlkrim.graph.adaptive.geometry import Sample
from mlkrim.graph.adaptive.uncertainty.balance import Balance, RoughMeans, fit_balance
from mlkrim.graph.adaptive.uncertainty.draws import SPANS, persistence
from mlkrim.graph.adaptive.uncertainty.readout import (
    LEAST_WIDTH,
    RANK_LEVELS,
    ErrorDistribution,
    Readout,
)

# With fewer cases than this, errors are taken as Gaussian.
FEWEST_CASES_FOR_SHAPE = 100
# The shape is learned apart in up to this many classes of width, each of at least this many
# cases: a dry day's rare error is many widths, and must not be drawn in a storm.
MOST_WIDTH_CLASSES = 16
CASES_A_CLASS = 1000
# No draw or bound lies further from its median than this many times the largest held-out error.
FURTHEST_ERROR = 1.5
# How far the weight of each of `Readout.mean_terms` is expected to stray from a Gaussian's.
WEIGHT_SPREADS = np.array([0.2, 0.2, 1, 0.5, 0.5])
# The weights are refitted only to cases from at least this many blocks of time.
FEWEST_BLOCKS_FOR_MEAN = 5
# A skewed amount keeps this share of the step from its median to its rough mean. A few storms set
# that step's weights, and the top-up does the rest with less squared error.
ROUGH_SHARE = 0.5


def fit_distribution(
    readout: Readout, held_out: HeldOut, predictions: Estimates
) -> ErrorDistribution:
    """From out-of-fold `predictions`. The `readout` has the Gaussian distribution to start from."""
    if len(held_out.truth) < FEWEST_CASES_FOR_SHAPE:
        return readout.distribution
    sensor = held_out.donor
    truth, median = readout.readings([held_out.truth, predictions.estimate], sensor)
    errors = (truth - median) / readout.unit(sensor)
    sides = readout.sides(predictions, sensor)
    excess = errors / sides.towards(errors)
    widths = sides.width

    count = int(np.clip(len(errors) // CASES_A_CLASS, 1, MOST_WIDTH_CLASSES))
    classes = np.array_split(np.argsort(widths, kind="stable"), count)
    shapes = np.array([np.quantile(excess[rows], RANK_LEVELS) for rows in classes])
    dry_thresholds = [
        _dry_threshold(readout, truth[rows], predictions.at(rows), sensor[rows], shape)
        for rows, shape in zip(classes, shapes, strict=True)
    ]
    # Persistence is measured on normal scores, since that is where the draws are given it.
    scores = _normal_scores_by_class(excess, classes)
    series = held_out.fold * len(readout.resolution) + held_out.sensor
    lasting = [persistence(scores[None], widths, series, held_out.step, span) for span in SPANS]
    return ErrorDistribution(
        mean_weights=_mean_weights(readout, held_out, predictions, errors, widths),
        class_edges=np.array([widths[rows[0]] for rows in classes[1:]]),
        shapes=shapes,
        furthest=FURTHEST_ERROR * float(np.abs(errors).max()),
        persistence=np.array(lasting),
        dry_threshold=np.array(dry_thresholds),
    )


def balance_of(
    readout: Readout, held_out: HeldOut, predictions: Estimates, sample: Sample, amounts: np.ndarray
) -> Balance:
    """From out-of-fold `predictions`, once the `readout` has its distribution."""
    rough = readout.rough_means(predictions, held_out.cases, held_out.donor)
    rows = held_out.cases.kind != DEAD_SENSOR
    count = len(amounts)
    is_bent = np.ravel(readout.scaling.power) != 1
    return fit_balance(
        RoughMeans(*(field[rows] for field in rough)),
        truth=sample.values[held_out.sensor[rows], held_out.step[rows]],
        block=held_out.block[rows],
        values=sample.values,
        scaling=readout.scaling,
        amounts=amounts,
        pools=np.arange(count) if count <= MOST_SENSORS_JUDGED_APART else sample.quantities,
        shares=np.where(amounts & is_bent, ROUGH_SHARE, 1),
    )


def _normal_scores_by_class(excess: np.ndarray, classes: list[np.ndarray]) -> np.ndarray:
    """The standard normal value at each case's rank within its class."""
    scores = np.zeros(len(excess))
    for rows in classes:
        in_order = rows[np.argsort(excess[rows])]
        scores[in_order] = ndtri((np.arange(len(rows)) + 0.5) / len(rows))
    return scores


def _dry_threshold(
    readout: Readout,
    truth: np.ndarray,
    predictions: Estimates,
    sensor: np.ndarray,
    shape: np.ndarray,
    *,
    stride: int = 8,
) -> float:
    """`ErrorDistribution.dry_threshold`, from one class's held-out cases and its `shape`.

    One rank in each `stride` is enough to tell how often a draw would be dry.
    """
    can_be_dry = readout.resolution[sensor] > 0
    if not can_be_dry.any():
        return 0.0
    predictions = predictions.at(can_be_dry)
    sensor = sensor[can_be_dry]
    least, _ = readout.limits[:, sensor]
    dry_share = np.mean(truth[can_be_dry] < least + readout.resolution[sensor] / 2)
    if not dry_share:
        return 0.0
    (median,) = readout.readings([predictions.estimate], sensor)
    heights = (median - least) / readout.unit(sensor)
    excess = shape[stride // 2 :: stride, None]
    drawn = heights + excess * readout.sides(predictions, sensor).towards(excess)
    return max(float(np.quantile(drawn, dry_share)), 0.0)


def _mean_weights(
    readout: Readout,
    held_out: HeldOut,
    predictions: Estimates,
    errors: np.ndarray,
    widths: np.ndarray,
) -> np.ndarray:
    """(kind, term) weights that lead from the median to the mean."""
    terms = readout.mean_terms(predictions, held_out.cases, held_out.donor)
    weights = readout.distribution.mean_weights.copy()
    for kind in KINDS:
        rows = held_out.cases.kind == kind
        block = held_out.block[rows]
        if kind != DEAD_SENSOR and len(np.unique(block)) >= FEWEST_BLOCKS_FOR_MEAN:
            residuals = errors[rows] - terms[rows] @ weights[kind]
            # The width is a sum of terms, so weighing by its inverse makes the errors sum to zero.
            case_weight = 1 / (widths[rows] + LEAST_WIDTH)
            weights[kind] += _shrunk_fit(terms[rows], residuals, case_weight, block)
    return weights


def _shrunk_fit(
    terms: np.ndarray, target: np.ndarray, weight: np.ndarray, block: np.ndarray
) -> np.ndarray:
    """Weighted least squares, shrunk towards 0 as far as the blocks disagree about it."""
    weighted = terms * weight[:, None]
    gram = weighted.T @ terms
    moments = weighted.T @ target
    residuals = target - terms @ np.linalg.lstsq(gram, moments)[0]
    by_block = np.array([np.bincount(block, column * residuals) for column in weighted.T])
    by_block = by_block[:, np.unique(block)]
    # The moments are gram @ weights + noise, and this is the posterior mean of the weights.
    noise = by_block.shape[1] * np.cov(by_block)
    prior = np.diag(WEIGHT_SPREADS**2)
    return prior @ gram @ np.linalg.pinv(gram @ prior @ gram + noise, hermitian=True) @ moments
