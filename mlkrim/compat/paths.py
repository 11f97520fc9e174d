"""The import paths of earlier releases. They keep working, in programs and in pickles."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import resolve_name
from types import ModuleType

# Each released module, and where its contents are now. That may be another row's module.
MOVED: dict[str, tuple[str, ...]] = {
    "mlkrim.aliases": ("mlkrim.compat.paths",),
    "mlkrim.imputation.plan": ("mlkrim.compat.plan",),
    "mlkrim.io": (),
    "mlkrim.io.arrays": ("mlkrim.files.mat", "mlkrim.files.npy", "mlkrim.tables._formats.matrix"),
    "mlkrim.io.atomic": ("mlkrim.atomic",),
    "mlkrim.io.axes": ("mlkrim.scans.axes",),
    "mlkrim.io.cells": ("mlkrim.tables.cells",),
    "mlkrim.io.cfl": ("mlkrim.scans.formats.cfl",),
    "mlkrim.io.columns": ("mlkrim.tables.schema.columns",),
    "mlkrim.io.delimited": ("mlkrim.tables._formats.delimited",),
    "mlkrim.io.encoding": ("mlkrim.files.encoding",),
    "mlkrim.io.filled": ("mlkrim.tables.filled",),
    "mlkrim.io.gap_plot": ("mlkrim.tables.gap_plot",),
    "mlkrim.io.grid": ("mlkrim.tables.grid", "mlkrim.tables._formats.opening"),
    "mlkrim.io.images": ("mlkrim.scans.images", "mlkrim.scans.formats.gif"),
    "mlkrim.io.ismrmrd": ("mlkrim.scans.formats.ismrmrd",),
    "mlkrim.io.layout": ("mlkrim.tables._schema.layout", "mlkrim.tables._schema.header"),
    "mlkrim.io.limits": ("mlkrim.files.limits",),
    "mlkrim.io.matching": ("mlkrim.tables.matching",),
    "mlkrim.io.network": ("mlkrim.tables.network",),
    "mlkrim.io.notices": ("mlkrim.notices",),
    "mlkrim.io.numbers": ("mlkrim.tables.schema.numbers",),
    "mlkrim.io.options": ("mlkrim.tables.options",),
    "mlkrim.io.parquet": ("mlkrim.tables._formats.parquet",),
    "mlkrim.io.readings": ("mlkrim.tables.readings",),
    "mlkrim.io.scans": ("mlkrim.scans.scan",),
    "mlkrim.io.sheet": ("mlkrim.tables._formats.sheet",),
    "mlkrim.io.stamps": ("mlkrim.tables._schema.stamps",),
    "mlkrim.io.workbook": ("mlkrim.tables._formats.workbook",),
    "mlkrim.mri.limits": ("mlkrim.mri.memory", "mlkrim.errors"),
    "mlkrim.mri.reconstruct": ("mlkrim.reconstruction", "mlkrim.scans.prepared"),
    "mlkrim.tables.canvas": ("mlkrim.compat.canvas",),
    "mlkrim.tables.cells": ("mlkrim.tables._parsing.cells",),
    "mlkrim.tables.charts": ("mlkrim.compat.charts",),
    "mlkrim.tables.edits": ("mlkrim.tables._writing.edits",),
    "mlkrim.tables.filled": ("mlkrim.tables._writing.filled",),
    "mlkrim.tables.folder": ("mlkrim.tables._parsing.folder",),
    "mlkrim.tables.frames": ("mlkrim.compat.frames", "mlkrim.tables._sites.in_memory"),
    "mlkrim.tables.gap_plot": ("mlkrim.compat.gap_plot",),
    "mlkrim.tables.grid": ("mlkrim.tables._parsing.grid",),
    "mlkrim.tables.matching": ("mlkrim.tables._sites.matching",),
    "mlkrim.tables.network": ("mlkrim.tables._sites.network", "mlkrim.compat.tables"),
    "mlkrim.tables.new_rows": ("mlkrim.tables._writing.new_rows",),
    "mlkrim.tables.options": ("mlkrim.compat.options",),
    "mlkrim.tables.readings": ("mlkrim.tables._parsing.readings", "mlkrim.compat.tables"),
    "mlkrim.tables.record": ("mlkrim.tables._table.record",),
    "mlkrim.tables.schema.columns": ("mlkrim.tables._schema.columns", "mlkrim.compat.tables"),
    "mlkrim.tables.schema.numbers": ("mlkrim.tables._schema.numbers", "mlkrim.compat.tables"),
    "mlkrim.tables.series": ("mlkrim.tables._parsing.series",),
    "mlkrim.tables.source": ("mlkrim.tables._parsing.source",),
    "mlkrim.tables.steps": ("mlkrim.tables._table.steps",),
    "runners.running": (),
    "runners.running.execute": ("runners.job.execute",),
    "runners.running.measure": ("runners.job.measure",),
    "runners.running.preview": ("runners.job.preview",),
    "runners.running.summary": ("runners.sweep.summary",),
    "runners.tuning": ("runners.search.tuning", "runners.search.space"),
}
# Packages that moved whole, with the modules that they were released with.
for _package, _modules in {
    "cubes": "axes netcdf source variables",
    "formats": "delimited frame hdf5 matrix npz opening packed parquet sheet workbook",
    "schema": "columns header keys kinds layout markers names numbers profile settings spelling "
    "stamps summary times values variables",
}.items():
    MOVED[f"mlkrim.tables.{_package}"] = ()
    for _module in _modules.split():
        MOVED.setdefault(
            f"mlkrim.tables.{_package}.{_module}", (f"mlkrim.tables._{_package}.{_module}",)
        )
# The modules of `adaptive` were workings. What pickles name in them is converted on loading.
_PICKLED = "mlkrim.compat.adaptive_pickles"
for _module, _homes in {
    "background": (_PICKLED, "._maps.background"),
    "blend": (_PICKLED, "._correction.blend"),
    "covariance": ("._gp.covariance",),
    "cycles": ("._gp.cycles",),
    "draws": ("._uncertainty.draws",),
    "features": ("._correction.features",),
    "folds": ("._correction.folds",),
    "group": (_PICKLED, "._gp.group"),
    "habits": ("._correction.analogues",),
    "kernels": ("._gp.kernels", "._gp.likelihood"),
    "kriging": ("._gp.kriging",),
    "learning": ("._learning",),
    "lessons": ("._correction.folds",),
    "method": ("._method",),
    "model": (_PICKLED, "._model"),
    "network": ("._correction.network",),
    "parallel": ("._parallel",),
    "preconditioner": ("._gp.preconditioner",),
    "readout": (_PICKLED, "._uncertainty.readout"),
    "scaling": ("._gp.scaling",),
    "sites": ("._gp.sites", "._gp.partition"),
    "spectrum": ("._gp.spectrum",),
    "stretch": ("._gp.posterior",),
    "timeline": (_PICKLED, "._gp.time_grid"),
}.items():
    MOVED[f"mlkrim.graph.adaptive.{_module}"] = tuple(
        resolve_name(home, "mlkrim.graph.adaptive") for home in _homes
    )


class _AliasImporter:
    """Asked last, so only for a module that is not on disk."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in MOVED:
            return None
        is_package = any(other.startswith(f"{name}.") for other in MOVED)
        return ModuleSpec(name, self, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """An ordinary empty module will do."""

    def exec_module(self, module: ModuleType) -> None:
        homes = [import_module(name) for name in MOVED[module.__name__]]
        if len(homes) == 1:
            # The very same module, so that setting one of its attributes has its old effect.
            sys.modules[module.__name__] = homes[0]
            return
        for home in reversed(homes):
            vars(module).update(
                {name: value for name, value in vars(home).items() if not name.startswith("__")}
            )


def install() -> None:
    sys.meta_path.append(_AliasImporter())
