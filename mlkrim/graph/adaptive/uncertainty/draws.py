"""From draws of the kriging's error to standard normal scores that are correlated as errors are."""

import numpy as np
from scipy.special import ndtri, stdtr

# Fewer draws than this cannot tell the size of their own errors.
FEWEST_DRAWS = 12
# Errors are compared with their neighbours' within spans of this many steps, the longest first.
SPANS = (256, 16)
# A slow error has knots this many spans apart, which gives it this correlation within a span.
KNOT_SPANS = 3
WITHIN_SPAN = 0.95
# Slow errors of one span take at most this share of the variance.
MOST_SLOW_SHARE = 0.5
# Keeps a normal score finite.
LEAST_PROBABILITY = 1e-9


def draw_count(wanted: int) -> int:
    """How many draws of the error to make."""
    return max(wanted, FEWEST_DRAWS) if wanted else 0


def normal_scores(errors: np.ndarray) -> np.ndarray:
    """(draw, gap) Gaussian errors of unknown variances, as standard normal ones.

    Over the size of the other draws, an error is Student's t.
    """
    squares = errors.astype(float) ** 2
    others = np.sqrt((squares.sum(axis=0) - squares) / (len(errors) - 1))
    probabilities = stdtr(len(errors) - 1, errors / (others + 1e-30))
    return ndtri(probabilities.clip(LEAST_PROBABILITY, 1 - LEAST_PROBABILITY))


def persistence(
    scores: np.ndarray, weight: np.ndarray, series: np.ndarray, step: np.ndarray, span: int
) -> float:
    """The weighted mean product of (draw, gap) scores that share a `series` and a span of steps."""
    _, block = np.unique(series * (step.max() + 1) + step // span, return_inverse=True)

    def products(values: np.ndarray) -> float:
        """Summed over all pairs within a block: the square of its sum, less its squares."""
        return float(np.sum(np.bincount(block, values) ** 2) - np.sum(values**2))

    pairs = products(weight)
    if pairs <= 1e-9 * np.sum(weight**2):
        return 0.0
    return float(np.mean([products(weight * draw) for draw in scores])) / pairs


def persisting(
    scores: np.ndarray,
    weight: np.ndarray,
    sensor: np.ndarray,
    step: np.ndarray,
    wanted: np.ndarray,
    rng: np.random.Generator,
) -> np.ndarray:
    """`scores` with slow errors mixed in, until they have the `wanted` persistence in each span.

    Real errors outlast those of a stationary Gaussian process, and that sets a total's spread.
    """
    for span, target in zip(SPANS, wanted, strict=True):
        present = min(persistence(scores, weight, sensor, step, span), MOST_SLOW_SHARE)
        lacking = min(target, MOST_SLOW_SHARE) - present
        share = np.clip(lacking / (WITHIN_SPAN - present), 0, MOST_SLOW_SHARE)
        whole, fraction = np.divmod(step / (KNOT_SPANS * span), 1)
        knot = whole.astype(int)
        noise = rng.standard_normal((len(scores), sensor.max() + 1, knot.max() + 2))
        # A cosine and a sine keep the variance at 1 between the knots, which a line would not.
        angle = fraction * np.pi / 2
        slow = np.cos(angle) * noise[:, sensor, knot] + np.sin(angle) * noise[:, sensor, knot + 1]
        scores = np.sqrt(1 - share) * scores + np.sqrt(share) * slow
    return scores
