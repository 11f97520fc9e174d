"""The modules that pickled imputers name, and where their contents are now."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import resolve_name
from types import ModuleType

_ADAPTIVE = "mlkrim.graph.adaptive"
_CONVERTED = "mlkrim.stored.old_pickles"

# Each old module and its homes, where the first to have a name gives it. A leading dot stands for
# `mlkrim.graph.adaptive`. No real module may take one of these names: it would be found first.
_ROWS: dict[str, tuple[str, ...]] = {
    # Versions 1 and 2 of `adaptive`, whose models are converted on loading.
    ".background": (_CONVERTED,),
    ".blend": (_CONVERTED,),
    ".group": (_CONVERTED,),
    ".kernels": (".gp.kernels",),
    ".model": (_CONVERTED,),
    ".network": (".correction.mlp",),
    ".readout": (_CONVERTED,),
    ".scaling": (".gp.scaling",),
    ".spectrum": (".gp.spectrum",),
    ".timeline": (_CONVERTED, ".gp.time_grid"),
    # Release 0.2.0, whose pickles also name what it had converted.
    "._correction.analogues": (".correction.analogues",),
    "._correction.blend": (".correction.blend",),
    "._correction.candidates": (".correction.candidates",),
    "._correction.cases": (".correction.cases",),
    "._correction.features": (".correction.features",),
    "._correction.floor": (".correction.rival_shares",),
    "._correction.network": (".correction.mlp",),
    "._gp.group": (".gp.group",),
    "._gp.kernels": (".gp.kernels",),
    "._gp.mean": (".gp.mean",),
    "._gp.partition": (".gp.partition",),
    "._gp.scaling": (".gp.scaling",),
    "._gp.spectrum": (".gp.spectrum",),
    "._gp.time_grid": (".gp.time_grid",),
    "._layout": (".geometry",),
    "._maps.background": (".maps.background",),
    "._maps.layout": (".maps.cloudy",),
    "._method": (".method",),
    "._model": (".fitted",),
    "._places.model": (".places.model",),
    "._places.stencils": (".places.stencils",),
    "._trees": (".trees",),
    "._uncertainty.readout": (".uncertainty.readout",),
    "mlkrim.compat.adaptive_inputs": ("mlkrim.stored.old_features",),
    "mlkrim.compat.adaptive_pickles": (_CONVERTED,),
}
# Today's name of a class, and the name that pickles know it by.
_PICKLED_AS = {"Geometry": "Layout", "MLP": "Network", "RivalShares": "Floor"}
MOVED = {resolve_name(old, _ADAPTIVE): homes for old, homes in _ROWS.items()}
_PACKAGES = {name.rpartition(".")[0] for name in MOVED}


class _AliasImporter:
    """Asked last, so only for a module that is not on disk."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in MOVED and name not in _PACKAGES:
            return None
        return ModuleSpec(name, self, is_package=name in _PACKAGES)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """An ordinary empty module will do."""

    def exec_module(self, module: ModuleType) -> None:
        for home in reversed(MOVED.get(module.__name__, ())):
            for name, value in vars(import_module(home, _ADAPTIVE)).items():
                if not name.startswith("__"):
                    setattr(module, _PICKLED_AS.get(name, name), value)


def install() -> None:
    sys.meta_path.append(_AliasImporter())
