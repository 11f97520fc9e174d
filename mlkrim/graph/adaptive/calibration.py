"""What hidden readings decide: how wide the bounds are, and how much of a change to keep.

A case's excess is its error over the distance to its bound. Errors near in time are correlated,
so evidence is counted in blocks or spells of time, and not in cases.
"""

import numpy as np

# With fewer cases than this, a quantile near 0.9 is one case's luck.
FEWEST_TO_CALIBRATE = 20
# The shares of a change that are tried.
SHARES = np.linspace(0, 1, 11)


def conformal_quantile(excess: np.ndarray, level: float) -> float:
    """The factor that a further case's excess stays under with probability `level`."""
    # The further case makes n + 1 that are exchangeable, so the level is raised by (n + 1) / n.
    return float(np.quantile(excess, min(level * (1 + 1 / len(excess)), 1)))


def class_widening(
    excess: np.ndarray,
    spell: np.ndarray,
    level: float,
    *,
    usual: float,
    usual_spells: int,
    limits: tuple[float, float],
) -> float:
    """The factor on the bounds of one class of cases, shrunk in its logarithm to the `usual` one.

    Args:
        excess: That of each case of the class.
        spell: A label for each case. Cases with one label count as one.
        level: The share of cases to cover.
        usual: The factor of a wider class.
        usual_spells: How many spells that one weighs as.
        limits: The least and the greatest factor that the class alone may ask for.
    """
    needed = np.clip(conformal_quantile(excess, level), *limits)
    spells = len(np.unique(spell))
    trust = spells / (spells + usual_spells)
    return usual * (needed / usual) ** trust


def best_share(residuals: np.ndarray, change: np.ndarray, block: np.ndarray, usual: float) -> float:
    """The share of a change, from 0 to 1, with the least absolute error once doubt is added.

    Each share is charged the standard error of its gain over the `usual` one, so weak evidence
    moves the share part of the way. `clear_share` moves it all the way or not at all.
    """
    shares = np.append(usual, SHARES)
    errors = np.array([np.bincount(block, np.abs(residuals - share * change)) for share in shares])
    losses = errors - errors[0]
    doubt = small_sample_factor(max(len(np.unique(block)), 1)) * np.linalg.norm(losses, axis=1)
    return float(shares[np.argmin(losses.sum(axis=1) + doubt)])


def clear_share(
    residuals: np.ndarray,
    change: np.ndarray,
    block: np.ndarray,
    usual: float,
    *,
    fewest_blocks: int = 3,
) -> float:
    """The share of a change with the least absolute error, if it clearly beats the `usual` one.

    It must gain a standard error, over at least `fewest_blocks` in which the two differ.
    """
    best = min(SHARES, key=lambda share: np.abs(residuals - share * change).sum())
    by_case = np.abs(residuals - usual * change) - np.abs(residuals - best * change)
    gains = np.bincount(block, by_case)
    gains = gains[gains != 0]
    if len(gains) < fewest_blocks:
        return usual
    doubt = small_sample_factor(len(gains)) * gains.std() / np.sqrt(len(gains))
    return float(best) if gains.mean() > doubt else usual


def small_sample_factor(blocks: int) -> float:
    """Widens a standard error from few blocks, much as Student's t would."""
    return 1 + 8 / blocks
