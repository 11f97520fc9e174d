"""The XML header of ISMRMRD, which fastMRI's files carry too."""

from dataclasses import dataclass
from xml.etree import ElementTree

import numpy as np

# A trajectory is in the unit whose edge of k-space its reach is nearest, within this factor.
REACH_TOLERANCE = 1.5


@dataclass(frozen=True)
class EncodingSpace:
    """One `encoding` element. Sizes are (y, x)."""

    element: ElementTree.Element

    def setting(self, name: str, default: object = "") -> str:
        return self.element.findtext("{*}" + name.replace("/", "/{*}"), str(default)).strip()

    @property
    def plane(self) -> tuple[int, ...]:
        """The size of the encoded matrix."""
        return tuple(int(self.setting(f"encodedSpace/matrixSize/{axis}")) for axis in "yx")

    @property
    def centre_line(self) -> int:
        limit = "encodingLimits/kspace_encoding_step_1/center"
        return int(self.setting(limit, self.plane[0] // 2))

    def extent(self, space: str, axes: str = "yx") -> np.ndarray:
        """The field of view of `space`, in mm; 0 where the header gives none."""
        return np.array([float(self.setting(f"{space}/fieldOfView_mm/{a}", 0)) for a in axes])

    @property
    def shown(self) -> tuple[int, ...]:
        """How many of the encoded pixels the reconstructed field of view holds.

        The reconstructed matrix may be finer or coarser, so it counts only if there are no mm.
        """
        encoded, wanted = self.extent("encodedSpace"), self.extent("reconSpace")
        if encoded.all() and wanted.all():
            sizes = np.rint(self.plane * wanted / encoded)
        else:
            sizes = np.array([self.plane[0], int(self.setting("reconSpace/matrixSize/x", 0))])
        return tuple(
            int(own) if 0 < own < n else n for own, n in zip(sizes, self.plane, strict=True)
        )

    @property
    def trajectory_size(self) -> tuple[int, ...]:
        """The images' size off the grid, where the encoded y may count spokes and not pixels."""
        wanted = self.extent("reconSpace")
        width = self.shown[1]
        return (round(width * wanted[0] / wanted[1]) if wanted.all() else width), width

    def trajectory_scale(self, reach: float) -> np.ndarray | None:
        """The (ky, kx) factors to cycles across the field of view; None if no unit fits.

        The format leaves the unit open. Its writers use cycles or radians a pixel, cycles across
        either field of view, and cycles or radians a metre or a millimetre.
        """
        size, metres = np.array(self.trajectory_size), self.extent("reconSpace") / 1000
        oversampling = self.plane[1] / size[1]
        scales = [size, size / (2 * np.pi), np.ones(2), np.ones(2) / oversampling]
        if metres.all():
            scales += [metres * per / turn for per in (1, 1000) for turn in (1, 2 * np.pi)]
        misses = [abs(np.log(reach * scale[1] / (size[1] / 2))) for scale in scales]
        fitting = [at for at, miss in enumerate(misses) if miss < np.log(REACH_TOLERANCE)]
        # Near misses are ties, which the commoner unit wins.
        return scales[min(fitting, key=lambda at: misses[at] // 0.1)] if fitting else None


def encoding_spaces(xml: bytes | str) -> list[EncodingSpace]:
    return [EncodingSpace(found) for found in ElementTree.fromstring(xml).findall("{*}encoding")]
