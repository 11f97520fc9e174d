"""MultiL-KRIM and this project's adaptive method, for sensor networks and dynamic MRI."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from mlkrim._version import __version__ as __version__
from mlkrim.compat import paths as _released_paths

if TYPE_CHECKING:
    from mlkrim.errors import InputError as InputError
    from mlkrim.estimators import AdaptiveImputer as AdaptiveImputer
    from mlkrim.estimators import MultiLKRIMImputer as MultiLKRIMImputer
    from mlkrim.graph.adaptive import AdaptiveGraph as AdaptiveGraph
    from mlkrim.graph.multilkrim import GraphMultiLKRIM as GraphMultiLKRIM
    from mlkrim.graph.problem import GraphProblem as GraphProblem
    from mlkrim.imputation import Imputation as Imputation
    from mlkrim.imputation import impute as impute
    from mlkrim.imputation._fitting import fit as fit
    from mlkrim.imputation._fitting import load as load
    from mlkrim.imputation._model import Model as Model
    from mlkrim.method import Result as Result
    from mlkrim.mri.adaptive import AdaptiveMRI as AdaptiveMRI
    from mlkrim.mri.multilkrim import MRIMultiLKRIM as MRIMultiLKRIM
    from mlkrim.mri.problem import MRIProblem as MRIProblem
    from mlkrim.notices import InputWarning as InputWarning
    from mlkrim.reconstruction import reconstruct as reconstruct

# Names are imported on first use, so that `import mlkrim` and `mlkrim --help` are instant.
_MODULES = {
    "AdaptiveGraph": "graph.adaptive",
    "AdaptiveImputer": "estimators",
    "AdaptiveMRI": "mri.adaptive",
    "GraphMultiLKRIM": "graph.multilkrim",
    "GraphProblem": "graph.problem",
    "Imputation": "imputation",
    "InputError": "errors",
    "InputWarning": "notices",
    "MRIMultiLKRIM": "mri.multilkrim",
    "MRIProblem": "mri.problem",
    "Model": "imputation._model",
    "MultiLKRIMImputer": "estimators",
    "Result": "method",
    "fit": "imputation._fitting",
    "impute": "imputation",
    "load": "imputation._fitting",
    "reconstruct": "reconstruction",
}
__all__ = list(_MODULES)

_released_paths.install()


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'mlkrim' has no attribute '{name}'")
    return getattr(import_module(f"mlkrim.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return [*globals(), *__all__]
