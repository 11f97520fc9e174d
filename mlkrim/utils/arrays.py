"""What code needs, beyond the array API, to run alike on NumPy's arrays and PyTorch's tensors.

The *host* is NumPy. A function takes its namespace and its device from the arrays that it is given.
"""

from collections.abc import Callable
from functools import cache, wraps
from typing import Any, TypeAlias

import numpy as np

Array: TypeAlias = Any
"""A NumPy array, or a PyTorch tensor on any device."""

HUGE_PAGES_FROM = 1 << 22


def is_on_host(array: Array) -> bool:
    # Asked in this way, PyTorch need not be imported.
    return type(array).__module__ != "torch"


def namespace(array: Array) -> Any:
    """The array API's functions for `array`."""
    return np if is_on_host(array) else _torch_namespace()


@cache
def _torch_namespace() -> Any:
    from array_api_compat import torch

    return torch


def to_host(array: Array) -> np.ndarray:
    if is_on_host(array):
        return array
    if array.nbytes < HUGE_PAGES_FROM:
        return array.numpy(force=True)
    # NumPy asks for huge pages and PyTorch does not, and first touching small ones is slow.
    # Zeroing touches them on every core, where the copy would on one.
    host = np.empty(array.shape, array.new_empty(0).numpy(force=True).dtype)
    to_tensor(host, "cpu").zero_().copy_(array)
    return host


def to_tensor(array: Array, device: Any) -> Array:
    if is_on_host(array):
        # PyTorch takes neither reversed strides nor memory that is read-only.
        array = np.require(array, requirements=["C", "W"])
    return _torch_namespace().asarray(array, device=device)


def beside(array: Array, other: Array) -> Array:
    """`array` where `other` is; uncopied if it is there already."""
    return to_host(array) if is_on_host(other) else to_tensor(array, other.device)


def zeros_beside(other: Array, shape: tuple[int, ...]) -> Array:
    """Zeros of the type of `other`, on its device."""
    return namespace(other).zeros(shape, dtype=other.dtype, device=other.device)


def on_host(function: Callable[..., Any], *arrays: Array) -> Any:
    """Call a NumPy function, and put the array or arrays that it returns beside the first given.

    This is for decompositions of small matrices, which take a GPU longer than the round trip.
    """
    if is_on_host(arrays[0]):
        return function(*arrays)
    results = function(*map(to_host, arrays))
    if isinstance(results, tuple):
        return tuple(beside(result, arrays[0]) for result in results)
    return beside(results, arrays[0])


def contiguous(array: Array) -> Array:
    """`array` in C order, copied only if need be."""
    return np.ascontiguousarray(array) if is_on_host(array) else array.contiguous().resolve_conj()


def copy(array: Array) -> Array:
    """A copy in C order."""
    if is_on_host(array):
        return array.copy()
    return array.clone(memory_format=_torch_namespace().contiguous_format)


def as_reals(array: Array) -> Array:
    """A view of a complex array with real and imaginary parts in turn along its last axis."""
    return array.view(array.real.dtype)


def add_scaled(base: Array, factor: float, addend: Array, out: Array) -> None:
    """`out[:] = base + factor * addend`, which on a device takes one pass and not three."""
    if is_on_host(out):
        np.add(base, factor * addend, out=out)
    else:
        _torch_namespace().add(base, addend, alpha=factor, out=out)


def add_at(totals: Array, indices: Array, values: Array) -> None:
    """`totals[indices] += values`, where an index that recurs counts each time."""
    if is_on_host(totals):
        np.add.at(totals, indices, values)
    else:
        # Unlike `index_add_`, this sums in a fixed order, so that a run can be repeated exactly.
        totals.index_put_((indices,), values, accumulate=True)


def compiled_on_host(compiled: Callable[..., Any]) -> Callable[[Callable[..., Any]], Any]:
    """Make a primitive of a function on arrays: `compiled` stands in for it on NumPy's."""

    def decorate(array_form: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(array_form)
        def primitive(first: Array, *others: Any) -> Any:
            return (compiled if is_on_host(first) else array_form)(first, *others)

        return primitive

    return decorate
