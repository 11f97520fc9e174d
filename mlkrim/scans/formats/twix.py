"""Siemens raw data, read by twixtools and presented as ISMRMRD's readouts and header are."""

import io
from contextlib import redirect_stdout
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from mlkrim.scans.formats.mrd_header import EncodingSpace, encoding_spaces
from mlkrim.scans.formats.mrd_readouts import REVERSED, Readouts
from mlkrim.utils.errors import require
from mlkrim.utils.notices import note

# Siemens' counters and flags, and ISMRMRD's for the same.
COUNTERS = {
    "Lin": "kspace_encode_step_1",
    "Par": "kspace_encode_step_2",
    "Ave": "average",
    "Sli": "slice",
    "Eco": "contrast",
    "Phs": "phase",
    "Rep": "repetition",
    "Set": "set",
}
FLAGS = {
    "NOISEADJSCAN": 19,
    "REFLECT": REVERSED,
    "PHASCOR": 24,
    "HPFEEDBACK": 26,
    "RTFEEDBACK": 28,
    "REFPHASESTABSCAN": 30,
    "PHASESTABSCAN": 31,
}
CALIBRATION_ONLY = 20
CARTESIAN, OVERSAMPLING = 1, 2
_COUNTS = "active_channels number_of_samples center_sample discard_pre discard_post"
HEAD = np.dtype(
    [
        ("flags", "u8"),
        *((name, "u2") for name in f"{_COUNTS} encoding_space_ref trajectory_dimensions".split()),
        *((name, "f4", 3) for name in ("position", "read_dir", "phase_dir", "slice_dir")),
        ("idx", [(name, "u2") for name in COUNTERS.values()]),
    ]
)


def open_twix(path: Path) -> tuple[list[EncodingSpace], Readouts]:
    """The file's last measurement. Those before it are the scanner's adjustments."""
    require(
        find_spec("twixtools"),
        f"{path} is taken for Siemens raw data, which needs: pip install 'mlkrim[siemens]'.",
    )
    import twixtools

    with redirect_stdout(io.StringIO()):
        found = twixtools.read_twix(str(path), verbose=False, parse_pmu=False, parse_geometry=False)
    blocks = [b for b in found[-1]["mdb"] if not any(map(b.is_flag_set, ("SYNCDATA", "ACQEND")))]
    imaging = [block for block in blocks if block.is_image_scan()]
    require(imaging, f"{path} has no imaging readouts: export the scan itself.")
    protocol = found[-1]["hdr"]["MeasYaps"]
    records = np.zeros(len(blocks), [("head", HEAD), ("data", object)])
    for record, block in zip(records, blocks, strict=True):
        _describe(record["head"], block)
        record["data"] = block
    normal = protocol["sSliceArray"]["asSlice"][0].get("sNormal", {})
    records["head"]["slice_dir"] = [normal.get(axis, 0) for axis in ("dSag", "dCor", "dTra")]
    return encoding_spaces(_header(protocol, imaging, path)), _Blocks(records, path)


class _Blocks(Readouts):
    """Its records hold twixtools' blocks, which read their samples when they are asked."""

    def _samples(self, record: np.void) -> np.ndarray:
        return np.asarray(record["data"].data, np.complex64)


def _describe(head: np.void, block: Any) -> None:
    flags = [number for name, number in FLAGS.items() if block.is_flag_set(name)]
    if block.is_flag_set("PATREFSCAN") and not block.is_flag_set("PATREFANDIMASCAN"):
        flags.append(CALIBRATION_ONLY)
    head["flags"] = sum(1 << (flag - 1) for flag in flags)
    about, place = block.mdh, block.mdh.SliceData.SlicePos
    head["active_channels"], head["number_of_samples"] = about.UsedChannels, about.SamplesInScan
    # Siemens counts a reversed readout's centre after turning it round.
    centre = about.CenterCol
    head["center_sample"] = about.SamplesInScan - 1 - centre if REVERSED in flags else centre
    head["discard_pre"], head["discard_post"] = about.CutOff.Pre, about.CutOff.Post
    head["position"] = place.Sag, place.Cor, place.Tra
    for theirs, ours in COUNTERS.items():
        head["idx"][ours] = getattr(about.Counter, theirs)


def _header(protocol: Any, imaging: list[Any], path: Path) -> str:
    """ISMRMRD's XML. A sequence that leaves the protocol unset, as Pulseq's do, gives no sizes."""
    matrix, slab = protocol["sKSpace"], protocol["sSliceArray"]["asSlice"][0]
    lines = 1 + max(block.mdh.Counter.Lin for block in imaging)
    centre, samples = imaging[0].mdh.CenterLin, imaging[0].mdh.SamplesInScan
    depth = 1 + max(block.mdh.Counter.Par for block in imaging)
    middle = imaging[0].mdh.CenterPar or depth // 2
    if centre:
        depth = max(depth, 2 * middle)
        size = OVERSAMPLING * matrix["lBaseResolution"], max(matrix["lPhaseEncodingLines"], lines)
        shown = slab["dReadoutFOV"], slab["dPhaseFOV"], slab["dThickness"]
        wider = 1 + matrix.get("dPhaseOversamplingForDialog", 0)
        deeper = 1 + matrix.get("dSliceOversamplingForDialog", 0) * (depth > 1)
        encoded = OVERSAMPLING * shown[0], wider * shown[1], deeper * shown[2]
    else:
        note(
            f"{path} does not describe its k-space: its lines are taken in order, and not cropped."
        )
        size, centre, shown, encoded = (samples, lines), lines // 2, (0, 0, 0), (0, 0, 0)

    def space(name: str, millimetres: tuple[float, ...]) -> str:
        extent = "".join(f"<{a}>{mm}</{a}>" for a, mm in zip("xyz", millimetres, strict=True))
        pixels = f"<matrixSize><x>{size[0]}</x><y>{size[1]}</y><z>{depth}</z></matrixSize>"
        return f"<{name}>{pixels}<fieldOfView_mm>{extent}</fieldOfView_mm></{name}>"

    is_cartesian = matrix.get("ucTrajectory", CARTESIAN) == CARTESIAN
    return (
        f"<header><encoding>{space('encodedSpace', encoded)}{space('reconSpace', shown)}"
        f"<encodingLimits><kspace_encoding_step_1><center>{centre}</center>"
        f"</kspace_encoding_step_1><kspace_encoding_step_2><center>{middle}</center>"
        "</kspace_encoding_step_2></encodingLimits>"
        f"<trajectory>{'cartesian' if is_cartesian else 'other'}</trajectory></encoding></header>"
    )
