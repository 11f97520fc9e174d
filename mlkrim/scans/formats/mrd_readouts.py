"""ISMRMRD's readouts: their headers, and their samples on a grid or along a trajectory."""

from collections.abc import Iterator
from pathlib import Path

import h5py
import numpy as np

from mlkrim.files.limits import require_array
from mlkrim.utils.errors import require

REVERSED = 22
READS_AT_ONCE = 1024
# A readout may overhang the encoded matrix by a few samples, but not this many times over.
LONGEST = 1.25


class Readouts:
    """A file's `data`. Methods take `chosen`, a boolean for each readout."""

    def __init__(self, records: h5py.Dataset | np.ndarray, path: Path) -> None:
        require_array(records.shape, records.dtype.itemsize, path)
        require(len(records), f"{path} has no readouts: check its conversion.")
        self._records, self._path = records, path
        # Whole records are read, since HDF5 leaks the samples of those that are read in part.
        starts = range(0, len(records), READS_AT_ONCE)
        self.heads = np.concatenate(
            [records[at : at + READS_AT_ONCE]["head"].copy() for at in starts]
        )

    def flagged(self, *flags: int) -> np.ndarray:
        return self.heads["flags"] & np.uint64(sum(1 << (flag - 1) for flag in flags)) > 0

    def coils(self, chosen: np.ndarray) -> int:
        counts = self.heads["active_channels"][chosen]
        require(
            np.ptp(counts) == 0,
            f"The readouts of {self._path} differ in their number of coils: check its conversion.",
        )
        return int(counts[0])

    def joined(self, chosen: np.ndarray) -> np.ndarray:
        """(coil, sample): the chosen readouts, end to end."""
        return np.hstack(
            [samples[:, _kept(record["head"])] for _, record, samples in self._read(chosen)]
        )

    def on_grid(
        self, chosen: np.ndarray, frames: np.ndarray, plane: tuple[int, ...], centre_line: int
    ) -> tuple[np.ndarray, np.ndarray]:
        """(frame, coil, ky, kx) means, and how often each (frame, ky, kx) entry was measured."""
        height, width = plane
        shape = (int(frames[chosen].max()) + 1, self.coils(chosen), height, width)
        require_array(shape, 16, self._path)
        kspace, counts = np.zeros(shape, np.complex64), np.zeros((shape[0], *plane), np.float32)
        backwards = self.flagged(REVERSED)
        for index, record, samples in self._read(chosen):
            head, length = record["head"], samples.shape[1]
            # The header counts samples in the order in which they are stored.
            places, centre = np.arange(length), int(head["center_sample"])
            if backwards[index]:
                places, centre = places[::-1], centre and length - 1 - centre
            kept = _kept(head)
            require(
                np.count_nonzero(kept) <= LONGEST * width,
                f"Readout {index} of {self._path} has {length} samples, and its header encodes "
                f"{width}: correct encodedSpace, which counts any oversampling.",
            )
            if length != width or (backwards[index] and centre):
                places = places + width // 2 - (centre or length // 2)
            kept = kept & (places >= 0) & (places < width)
            line = int(head["idx"]["kspace_encode_step_1"]) - centre_line + height // 2
            require(
                -1 <= line <= height,
                f"Readout {index} of {self._path} is outside its {height} lines: fix its header.",
            )
            if 0 <= line < height:
                kspace[frames[index], :, line][:, places[kept]] += samples[:, kept]
                counts[frames[index], line, places[kept]] += 1
        kspace /= np.maximum(counts, 1)[:, None]
        return kspace, counts

    def off_grid(self, chosen: np.ndarray, frames: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """(frame, coil, readout, sample) k-space, and its stored (ky, kx), or else NaN."""
        counts = np.bincount(frames[chosen])
        longest = int(self.heads["number_of_samples"][chosen].max())
        shape = (len(counts), self.coils(chosen), int(counts.max()), longest)
        require_array(shape, 16, self._path)
        kspace = np.zeros(shape, np.complex64)
        trajectory = np.full((shape[0], *shape[2:], 2), np.nan, np.float32)
        filled = np.zeros_like(counts)
        for index, record, samples in self._read(chosen):
            frame, kept = frames[index], np.flatnonzero(_kept(record["head"]))
            kspace[frame, :, filled[frame]][:, kept] = samples[:, kept]
            if record["head"]["trajectory_dimensions"] >= 2:
                # A third column holds density weights, or kz.
                points = record["traj"].reshape(samples.shape[1], -1)
                require(
                    points.shape[1] < 3 or points[:, 2].min() >= 0 or not np.ptp(points[:, 2]),
                    f"The readouts of {self._path} move along kz, as in a 3-D radial ball, which "
                    "is not reconstructed: give 2-D slices.",
                )
                trajectory[frame, filled[frame], kept] = points[kept, 1::-1]
            filled[frame] += 1
        return kspace, trajectory

    def _read(self, chosen: np.ndarray) -> Iterator[tuple[int, np.void, np.ndarray]]:
        for start in range(0, len(chosen), READS_AT_ONCE):
            wanted = np.flatnonzero(chosen[start : start + READS_AT_ONCE])
            if not len(wanted):
                continue
            first = start + wanted[0]
            records = self._records[first : start + wanted[-1] + 1]
            for index in (start + wanted).tolist():
                record = records[index - first]
                coils = record["head"]["active_channels"]
                yield index, record, self._samples(record).reshape(coils, -1)

    def _samples(self, record: np.void) -> np.ndarray:
        return record["data"].view(np.complex64)


def _kept(head: np.void) -> np.ndarray:
    """Which of a readout's samples are not to be discarded."""
    length = int(head["number_of_samples"])
    places = np.arange(length)
    return (places >= head["discard_pre"]) & (places < length - int(head["discard_post"]))
