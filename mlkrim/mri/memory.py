"""The memory that an MRI method needs, checked before any work."""

from mlkrim.mri.blocks import DEVICE_BLOCK_ENTRIES
from mlkrim.mri.problem import MRIProblem
from mlkrim.utils.devices import is_gpu, require_gpu_memory
from mlkrim.utils.resources import require_memory

ENTRY_BYTES = 8
SAMPLE_COPIES = 4
DEVICE_TEMPORARIES = 6
"""The blocks that a step holds at once on a GPU, where a block is most of a series."""


def require_room(problem: MRIProblem, method: str, series: float, images: float = 0) -> None:
    """Refuse a method that holds `series` whole series and `images` single images at once."""
    size = problem.sets * problem.mask.size
    entries = size * (series + images / len(problem.mask)) + SAMPLE_COPIES * problem.samples.size
    cure = "reconstruct fewer frames at a time, or free some memory"
    if is_gpu(problem.device):
        entries += DEVICE_TEMPORARIES * min(size, DEVICE_BLOCK_ENTRIES)
        require_gpu_memory(problem.device, ENTRY_BYTES * entries, method, cure)
        entries = size  # the host holds only the result
    require_memory(ENTRY_BYTES * entries, method, cure)
