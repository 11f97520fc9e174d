"""What the data sets with a benchmark's own masks share."""

from collections.abc import Collection
from pathlib import Path

from mlkrim.utils.errors import require

MASKS = Path(__file__).parent / "masks"


def chosen_key(dataset: str, key: str | None, keys: Collection[str]) -> str:
    """`sampling.key` if it names one of the data set's masks; without one, the first."""
    require(
        key is None or key in keys,
        f"{dataset} has no published mask sampling.key={key}: choose {', '.join(keys)}.",
    )
    return key or next(iter(keys))
