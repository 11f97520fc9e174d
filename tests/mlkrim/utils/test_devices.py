"""What a user is told when a device cannot be used. The GPU here is a mock."""

import subprocess
import sys

import pytest

from mlkrim import AdaptiveMRI, InputError, Result, reconstruct
from mlkrim.utils import devices

torch = pytest.importorskip("torch")


@pytest.fixture
def gpu(monkeypatch):
    """Pretend that there is one GPU, with a kilobyte free."""
    monkeypatch.setattr(torch.backends.cuda, "is_built", lambda: True)
    monkeypatch.setattr(torch.cuda, "is_available", lambda: True)
    monkeypatch.setattr(torch.cuda, "device_count", lambda: 1)
    monkeypatch.setattr(torch.cuda, "mem_get_info", lambda _: (1000, 10**9))
    monkeypatch.setattr(torch.cuda, "memory_reserved", lambda _: 0)
    monkeypatch.setattr(torch.cuda, "memory_allocated", lambda _: 0)


@pytest.mark.parametrize("device", ["gpu", "cuda:", "cuda:x", "", None])
def test_an_unknown_device(device):
    with pytest.raises(InputError, match="is unknown: give cpu, cuda"):
        devices.require_device(device)


def test_each_missing_part_is_named(gpu, monkeypatch):
    devices.require_device("cuda:0")
    with pytest.raises(InputError, match="the last GPU here is cuda:0"):
        devices.require_device("cuda:1")
    for owner, name, words in [
        (torch.cuda, "is_available", "finds no GPU"),
        (torch.backends.cuda, "is_built", "built without CUDA"),
        (devices, "find_spec", r"pip install 'mlkrim\[gpu\]'"),
    ]:
        monkeypatch.setattr(owner, name, lambda *_: False)
        with pytest.raises(InputError, match=words):
            reconstruct("never opened.npy", device="cuda")


def test_too_little_memory_is_refused_before_any_work(gpu, scan):
    kspace = scan()[1].zero_filled_kspace()
    with pytest.raises(InputError, match=r"adaptive needs about .* of the GPU's memory"):
        reconstruct(kspace, device="cuda")


def test_memory_that_runs_out_later(gpu, scan):
    class Greedy:
        uses_device = True

        def solve(self, problem, progress):
            raise torch.cuda.OutOfMemoryError("CUDA out of memory.\nTried to allocate")

    with pytest.raises(InputError, match=r"^The GPU ran out of memory: [^\n]*$"):
        reconstruct(scan()[1].zero_filled_kspace(), method=Greedy(), device="cuda")


def test_a_method_that_would_ignore_the_device(gpu):
    class Plain:
        def solve(self, problem, progress):
            return Result(problem.zero_filled_kspace())

    with pytest.raises(InputError, match="Plain runs only on the CPU"):
        reconstruct("never opened.npy", method=Plain(), device="cuda")
    devices.require_support(AdaptiveMRI(), "cuda")


def test_the_cpu_needs_no_pytorch():
    script = """
import sys
sys.modules.update(torch=None, array_api_compat=None)
import numpy as np
import mlkrim
kspace = np.random.default_rng(0).random((6, 12, 12)) + 1j
method = mlkrim.MRIMultiLKRIM(max_iterations=1, constrained=False, temporal_weight=0)
method.solve(mlkrim.MRIProblem.from_kspace(kspace, kspace != 0))
"""
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("rows", [3, 1024])
def test_an_array_comes_back_as_it_went(rows, noise):
    array = noise(rows, 512)[::-1]
    array.flags.writeable = False
    tensor = devices.to_device(array, devices.CPU_TENSORS)
    assert (devices.to_device(tensor.conj().T, devices.CPU) == array.conj().T).all()
