"""What `reconstruct` is given, as arrays or as files, a slice at a time."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from mlkrim.scans import axes, checks
from mlkrim.scans.record import Scan
from mlkrim.scans.scan import (
    centred,
    is_golden,
    maps_reader,
    mask_reader,
    read_noise,
    read_slices,
    read_trajectory,
    slices_of,
)
from mlkrim.scans.trajectory import framed, golden_angle
from mlkrim.utils.errors import require, require_whole
from mlkrim.utils.notices import counted, note


class Slice(NamedTuple):
    scan: Scan
    mask: Any
    sensitivities: Any


def is_path(given: object) -> bool:
    return isinstance(given, str | os.PathLike)


@dataclass(frozen=True, eq=False)
class Inputs:
    """`mlkrim.reconstruct` explains each."""

    kspace: Any
    mask: Any
    sensitivities: Any
    trajectory: Any
    size: tuple[int, ...] | None
    noise: Any
    reference: Any
    axes: str | None
    slice: int | None
    spokes: int | None
    uncentred: bool

    def slices(self) -> Iterator[Slice]:
        if self.slice is not None:
            require_whole("slice", self.slice, 0)
        mask_of, maps_of = cache(mask_reader), cache(maps_reader)
        for scan in map(self._completed, self._scans()):
            require(
                not scan.across or (self.mask is None and not self.uncentred),
                "A 3-D scan takes neither `mask` nor `uncentred=True`: centre its k-space, and "
                "zero what was not measured.",
            )
            require(
                scan.across in ("", "p") or self.sensitivities is None,
                "This 3-D scan is under-sampled along kz, so it takes no `sensitivities`: leave "
                "them out.",
            )
            mask = mask_of(self.mask)(scan) if is_path(self.mask) else self.mask
            maps = self.sensitivities
            maps = maps_of(maps)(scan) if is_path(maps) else maps
            if self.uncentred:
                scan = replace(scan, kspace=centred(scan.kspace))
                mask = None if mask is None else np.fft.fftshift(mask, (-2, -1))
            yield Slice(scan, mask, maps)

    def _scans(self) -> Iterator[Scan]:
        if is_path(self.kspace):
            return read_slices(self.kspace, self.axes, self.slice, self.trajectory)
        points = self.trajectory
        if is_path(points) and not is_golden(points):
            points = read_trajectory(points)
        if self.axes is None:
            whole = Scan(checks.checked_kspace(self.kspace), "npy", axes.ORDER)
        else:
            array = np.asarray(self.kspace)
            whole = Scan(array, "npy", axes.stated_layout(self.axes, array.shape, "The k-space"))
        scans = slices_of(whole, self.slice, "The k-space", points is None)
        return (replace(scan, trajectory=points) for scan in scans)

    def _completed(self, scan: Scan) -> Scan:
        """With the noise, the calibration scan, the size and the frames that were asked for."""
        noise = read_noise(self.noise, scan.kspace.shape[1]) if is_path(self.noise) else self.noise
        given = {"noise": noise, "reference": self.reference}
        scan = replace(scan, **{name: part for name, part in given.items() if part is not None})
        if is_golden(self.trajectory):
            scan = golden_angle(scan, self.size and tuple(self.size))
        if scan.trajectory is None:
            require(
                self.size is None and self.spokes is None,
                "`size` and `spokes` are for radial or spiral k-space: give its `trajectory`.",
            )
            return scan
        require(
            not (self.uncentred or is_path(self.mask)),
            "`mask` and `uncentred=True` are for Cartesian k-space: off the grid, zero what is "
            "unused.",
        )
        if self.spokes is None and not is_path(self.kspace):
            return replace(scan, size=self.size or scan.size)
        if len(scan.kspace) == 1 and self.spokes is None:
            note("All readouts make one frame; `spokes='N'` cuts them into frames of N.")
        points = np.asarray(scan.trajectory)
        scan = replace(scan, trajectory=points[None] if points.ndim == 3 else points)
        return framed(scan, self.size and tuple(self.size), self.spokes)


def described(scan: Scan) -> str:
    frames, coils, rows, columns = scan.kspace.shape
    plane = f"{rows} x {columns}"
    if scan.trajectory is not None:
        plane = f"{counted(rows, 'readout')} of {columns} samples"
    where = f" in {'plane' if scan.across else 'slice'} {scan.number}" if scan.slices > 1 else ""
    layout = scan.layout.replace("z", "p") if scan.across else scan.layout
    return (
        f"Read {counted(frames, 'frame')} of {plane} from {counted(coils, 'coil')}{where} "
        f"(axes {layout.replace('-', '')})."
    )
