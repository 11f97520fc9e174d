"""MultiL-KRIM and this project's adaptive method, for sensor networks and dynamic MRI."""

import lazy_loader

from mlkrim._version import __version__ as __version__
from mlkrim.stored import paths as _pickled_paths

# The names in __init__.pyi are imported on first use, so that `mlkrim --help` is instant.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

_pickled_paths.install()
