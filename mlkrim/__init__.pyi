from .estimators import AdaptiveImputer as AdaptiveImputer
from .estimators import MultiLKRIMImputer as MultiLKRIMImputer
from .graph.adaptive import AdaptiveGraph as AdaptiveGraph
from .graph.multilkrim import GraphMultiLKRIM as GraphMultiLKRIM
from .graph.problem import GraphProblem as GraphProblem
from .imputation import Imputation as Imputation
from .imputation import impute as impute
from .imputation.fitting import fit as fit
from .imputation.fitting import load as load
from .imputation.model import Model as Model
from .method import Result as Result
from .mri.adaptive import AdaptiveMRI as AdaptiveMRI
from .mri.multilkrim import MRIMultiLKRIM as MRIMultiLKRIM
from .mri.problem import MRIProblem as MRIProblem
from .reconstruction import reconstruct as reconstruct
from .self_tuning import SelfTuning as SelfTuning
from .utils.errors import InputError as InputError
from .utils.notices import InputWarning as InputWarning

__all__: list[str]
__version__: str
