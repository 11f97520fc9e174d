"""Where a solve runs: on NumPy's arrays, or on a device of PyTorch's."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec

from mlkrim.utils.arrays import Array, to_host, to_tensor
from mlkrim.utils.errors import InputError, require

CPU = "cpu"
CPU_TENSORS = "torch-cpu"
"""The GPU's code on PyTorch's CPU tensors, so that it can be tested without a GPU."""


def is_gpu(device: str) -> bool:
    return device.startswith("cuda")


def require_device(device: str) -> None:
    """Refuse a device that is unknown, or that this machine cannot use."""
    if device == CPU:
        return
    require(
        device == CPU_TENSORS or re.fullmatch(r"cuda(:(0|[1-9]\d*))?", str(device)),
        f"The device '{device}' is unknown: give cpu, cuda, or cuda:1 for a second GPU.",
    )
    require(
        find_spec("torch") and find_spec("array_api_compat"),
        f"The device {device} needs PyTorch and array-api-compat: pip install 'mlkrim[gpu]'.",
    )
    if not is_gpu(device):
        return
    import torch

    require(
        torch.backends.cuda.is_built(),
        f"PyTorch {torch.__version__} was built without CUDA: install a build that has it, "
        "or choose the device cpu.",
    )
    require(
        torch.cuda.is_available(),
        "PyTorch finds no GPU: check the driver with nvidia-smi, or choose the device cpu.",
    )
    last = torch.cuda.device_count() - 1
    require(
        int(device.partition(":")[2] or 0) <= last,
        f"There is no device {device}: the last GPU here is cuda:{last}.",
    )


def require_support(method: object, device: str) -> None:
    """Refuse a method that would ignore `device`, or a device that cannot be had."""
    require_device(device)
    require(
        device == CPU or getattr(method, "uses_device", False),
        f"{type(method).__name__} runs only on the CPU: choose the device cpu, or another method.",
    )


def to_device(array: Array, device: str) -> Array:
    if device == CPU:
        return to_host(array)
    return to_tensor(array, "cpu" if device == CPU_TENSORS else device)


def device_model(device: str) -> str:
    """What a time was measured on: a GPU's model, such as "NVIDIA H200", or else `device`."""
    if not is_gpu(device):
        return device
    import torch

    return torch.cuda.get_device_name(device)


def require_gpu_memory(device: str, needed_bytes: float, what: str, cure: str) -> None:
    """Refuse work that cannot fit on the GPU, before anything is allocated."""
    from torch import cuda

    # PyTorch keeps what earlier work has freed, and the driver counts that as taken.
    kept = cuda.memory_reserved(device) - cuda.memory_allocated(device)
    available = cuda.mem_get_info(device)[0] + kept
    require(
        needed_bytes <= available,
        f"{what} needs about {needed_bytes / 1e9:.1f} GB of the GPU's memory and "
        f"{available / 1e9:.1f} GB is free: {cure}.",
    )


@contextmanager
def gpu_memory_errors() -> Iterator[None]:
    """Say in one line that a GPU's memory ran out, as it can if another program takes some."""
    try:
        yield
    except RuntimeError as error:
        torch = sys.modules.get("torch")
        if torch is None or not isinstance(error, torch.cuda.OutOfMemoryError):
            raise
        raise InputError(
            "The GPU ran out of memory: reconstruct fewer frames at a time, stop other programs "
            "that use it, or choose the device cpu."
        ) from error
