"""Which exhibits redraw the paper's figures and tables, and in which order."""

import re
from collections.abc import Iterable
from dataclasses import replace

from runners.report.exhibits import Exhibit

# Numbered as they come in the paper and its supplement, with a pattern for the exhibits' names.
ITEMS = {
    "Fig. 3": r"graph_error",
    "Table I": r"graph_average_(random|snapshots)",
    "Fig. 5": r"mri_error",
    "Table II": r"mri_\w+_cartesian",
    "Table III": r"mri_\w+_radial",
    "MRI pictures": r"mri_\w+_(cartesian|radial)_frames",
    "Fig. 6": r"study_sensitivity",
    "Table VI": r"study_navigators_graph",
    "Table VII": r"study_landmarks_graph",
    "Table VIII": r"reproduction_runtime",
    "Table IX": r"mri_parameters",
    "Table X": r"mri_tddip_parameters",
    "Table XI": r"study_mri_tddip_mri",
    "Table XII": r"graph_detail_random",
    "Table XIII": r"graph_detail_snapshots",
}
# The fixed masks are this project's own.
NOT_THE_PAPERS = "_fixed_"


def item_of(exhibit: Exhibit) -> str | None:
    found = (item for item, pattern in ITEMS.items() if re.fullmatch(pattern, exhibit.name))
    return None if NOT_THE_PAPERS in exhibit.name else next(found, None)


def is_figure(exhibit: Exhibit) -> bool:
    return exhibit.item.startswith("Fig.")


def in_order(exhibits: Iterable[Exhibit]) -> list[Exhibit]:
    """Those of the exhibits that are the paper's, each with its number."""
    numbered = [(item_of(exhibit), exhibit) for exhibit in exhibits]
    return [
        replace(exhibit, item=item) for item in ITEMS for own, exhibit in numbered if own == item
    ]
