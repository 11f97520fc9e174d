"""The memory that an MRI method needs, checked before any work."""

from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.resources import require_memory

ENTRY_BYTES = 8
SAMPLE_COPIES = 4


def require_room(problem: MRIProblem, method: str, series: float, images: float = 0) -> None:
    """Refuse a method that holds `series` whole series and `images` single images at once."""
    entries = problem.sets * (series * problem.mask.size + images * problem.mask[0].size)
    needed = ENTRY_BYTES * (entries + SAMPLE_COPIES * problem.samples.size)
    require_memory(needed, method, "reconstruct fewer frames at a time, or free some memory")
