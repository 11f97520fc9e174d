"""Which values of a variable are no readings: markers, and those outside its valid range."""

import numpy as np
import xarray as xr

from mlkrim.tables.cubes.packing import MARKS, Packing
from mlkrim.tables.schema.markers import marker_values
from mlkrim.tables.schema.obeying import facts_in_dataset
from mlkrim.tables.settings import ImputeSettings
from mlkrim.utils.errors import require
from mlkrim.utils.notices import counted, note

# What NetCDF leaves in floats that were never written, when no fill value is declared.
UNWRITTEN = 9.969209968386869e36
# A valid range that excludes this share of the readings is in other units, or outdated.
MOST_INVALID = 0.5
# A limit and a reading that equals it may have been rounded to single precision apart.
SINGLE_PRECISION = 2e-7


class GapRule:
    """A variable's gaps, by its attributes and the user's markers.

    Attributes:
        valid: The least and greatest valid value. A `sample` of the values tells how it is meant.
    """

    def __init__(self, array: xr.DataArray, sample: np.ndarray, settings: ImputeSettings) -> None:
        self.name = str(array.name)
        self.markers = _markers(array, settings)
        self.packing = Packing.of(array)
        self.half_step = abs(self.packing.scale) / 2 if self.packing.is_whole else 0
        self.valid = self._valid_range(array.attrs, sample)

    def blank(self, values: np.ndarray) -> int:
        """Make the gaps NaN, in place, and count those that no marker named."""
        values[np.isin(values, self.markers)] = np.nan
        count = self._blank_invalid(values)
        require(
            not np.isinf(values).any(),
            f"{self.name} holds an infinity: pass `na='inf'` if it is a gap.",
        )
        return count

    def readings_in(self, values: np.ndarray) -> np.ndarray:
        """A copy that is NaN in the gaps."""
        readings = values.astype(float)
        self.blank(readings)
        return readings

    def valid_in(self, values: np.ndarray) -> np.ndarray:
        """A copy that is NaN in the gaps that only the packing and the valid range tell of."""
        valid = values.astype(np.promote_types(values.dtype, np.float32))
        self._blank_invalid(valid)
        return valid

    def tell_of_invalid(self, count: int) -> None:
        if count:
            values = counted(count, "value")
            note(f"Unwritten or outside the valid range, so gaps: {values} of {self.name}.")

    def limits(self, readings: np.ndarray) -> tuple[float, float]:
        """The valid range, within what the packing holds unless the readings have outgrown it."""
        low, high = self.valid
        span = self.packing.span
        if not self._outside(readings, span).any():
            low = max(low, span[0])
            high = min(high, span[1])
        return float(low), float(high)

    def _blank_invalid(self, values: np.ndarray) -> int:
        is_invalid = self._outside(values, self.valid)
        for mark in self.packing.unpack(self.packing.unwritten):
            is_invalid |= np.abs(values - mark) < self.half_step
        values[is_invalid] = np.nan
        return int(np.count_nonzero(is_invalid))

    def _valid_range(self, attrs: dict, sample: np.ndarray) -> np.ndarray:
        packing = self.packing
        ends = [attrs.get("valid_min", -np.inf), attrs.get("valid_max", np.inf)]
        stated = np.ravel(attrs.get("valid_range", ends))
        if packing.meant != packing.stored and stated.dtype.kind == "i":
            stated = stated.astype(packing.meant)
        if stated.dtype.kind in "iuf" and len(stated) == 2 and np.isfinite(stated).any():
            # CF gives the range as stored. Some files give it unpacked, as floats.
            meanings = [np.sort(packing.unpack(stated)), np.sort(stated).astype(float)]
            if stated.dtype.kind == "f" and packing.is_whole and "valid_range" in attrs:
                meanings.reverse()
            readings = sample[~np.isnan(sample) & ~np.isin(sample, self.markers)]
            for limits in meanings:
                if self._outside(readings, limits).sum() <= MOST_INVALID * readings.size:
                    return limits
        return np.array([-np.inf, np.inf])

    def _outside(self, values: np.ndarray, limits: np.ndarray) -> np.ndarray:
        slack = self.half_step + SINGLE_PRECISION * np.abs(limits)
        return np.asarray((values < limits[0] - slack[0]) | (values > limits[1] + slack[1]))


def _markers(array: xr.DataArray, settings: ImputeSettings) -> list[float]:
    declared = [mark for key in MARKS for mark in np.ravel(array.attrs.get(key, []))]
    markers = [UNWRITTEN, *(mark for mark in declared if not isinstance(mark, str))]
    stated = [(str(array.name), m) for m in facts_in_dataset(settings, array.name).markers or ()]
    for name, text in (*settings.markers, *stated):
        if name in ("", str(array.name)):
            markers += marker_values(text)
        if text.strip("+-") == "inf":
            markers += [np.inf, -np.inf]
    return markers
