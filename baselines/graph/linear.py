"""Linear interpolation in time, under the `_target_` that is hashed into its runs' keys."""

from mlkrim.graph.interpolation import Linear

__all__ = ["Linear"]
