"""What a data set's loader returns."""

import hashlib
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from baselines.graph.benchmark import Splits


@dataclass(frozen=True, eq=False)
class Data:
    """A signal in full."""

    truth: np.ndarray

    @cached_property
    def checksum(self) -> str:
        """SHA-256 of the contents, wherever they came from."""
        digest = hashlib.sha256()
        for field in fields(self):
            value = getattr(self, field.name)
            if isinstance(value, np.ndarray):
                digest.update(f"{field.name}{value.shape}".encode())
                digest.update(np.ascontiguousarray(value).data)
            elif value:
                digest.update(f"{field.name}={value}".encode())
        return digest.hexdigest()


@dataclass(frozen=True, eq=False)
class GraphData(Data):
    """A sensor network; `truth` is (sensor, step), NaN where there was no reading.

    `coordinates`, `geographic`, `adjacency`, `times` and `covariates` are as in `GraphProblem`. A
    data set with a standard protocol also has `native`, the entries that it gives as input, and
    `native_scored`, the entries that it scores, and perhaps `splits` in time, or the `training`
    steps of live methods. Sensors that measure different things have `names`, which are equal for
    one quantity, and are also scored name by name.
    """

    coordinates: np.ndarray | None = None
    geographic: bool = False
    adjacency: np.ndarray | None = None
    times: np.ndarray | None = None
    native: np.ndarray | None = None
    native_scored: np.ndarray | None = None
    names: tuple[str, ...] = ()
    splits: Splits | None = None
    covariates: np.ndarray | None = None
    training: np.ndarray | None = None


@dataclass(frozen=True, eq=False)
class MRIData(Data):
    """A dynamic series; `truth` is (frame, ky, kx) complex64 images of largest modulus 1."""

    sensitivities: np.ndarray | None = None
