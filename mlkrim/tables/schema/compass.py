"""Directions that are written as points of the compass."""

import numpy as np
import pandas as pd

from mlkrim.tables.formats import names
from mlkrim.tables.formats.cells import Kind, label

POINTS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split()  # noqa: SIM905
DEGREES = {point: 360 * n / len(POINTS) for n, point in enumerate(POINTS)}
# Readings that give no direction.
CALMS = {"CALM", "C", "CV", "VAR", "VRB", "VARIABLE"}
# Under any other name, N, S, E and W may be hemispheres or grades.
FEWEST_UNNAMED = 5


def is_compass(name: str, cells: np.ndarray, kinds: np.ndarray, is_stated: bool = False) -> bool:
    if (kinds == Kind.NUMBER).any():
        return False
    words = {label(cell).upper() for cell in pd.unique(cells[kinds > Kind.NUMBER])} - CALMS
    is_named = is_stated or names.says(name, names.DIRECTION, names.SHORT_DIRECTION, names.WIND)
    return words <= DEGREES.keys() and len(words) >= (2 if is_named else FEWEST_UNNAMED)


def as_degrees(words: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each word's direction, and for each whole degree the nearest point of those that occur.

    A calm keeps the direction before it.
    """
    spelled = {word: DEGREES.get(label(word).upper(), np.nan) for word in pd.unique(words)}
    degrees = pd.Series(words).map(spelled).astype(float).ffill().bfill().to_numpy()
    points = pd.Series(spelled).dropna()
    apart = np.abs((np.arange(361)[:, None] - points.to_numpy() + 180) % 360 - 180)
    return degrees, points.index.to_numpy(dtype=object)[apart.argmin(axis=1)]
