"""Gap filling with kernels learned from the data: this project's extension, not the paper's."""

from mlkrim.graph.adaptive._method import AdaptiveGraph
from mlkrim.graph.adaptive._model import AdaptiveModel

__all__ = ["AdaptiveGraph", "AdaptiveModel"]
