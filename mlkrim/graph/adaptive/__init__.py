"""Gap filling with kernels learned from the data: this project's extension, not the paper's."""

from mlkrim.graph.adaptive.fitted import AdaptiveModel
from mlkrim.graph.adaptive.method import AdaptiveGraph

__all__ = ["AdaptiveGraph", "AdaptiveModel"]
