"""The flags of `mlkrim recon`."""

from argparse import ArgumentParser
from pathlib import Path

from runners.cli.flags.common import add_common_flags, whole_number

MRI_METHODS = "adaptive mlkrim zero_filled krim bilmdm ps_sparse storm lrtc_tv tddip bart"


def add_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "input",
        metavar="KSPACE",
        help="npy, MAT (FILE.mat:VARIABLE), BART cfl, ISMRMRD or fastMRI h5, or Siemens dat",
    )
    add(
        "-o",
        "--output",
        type=Path,
        action="append",
        required=True,
        metavar="FILE",
        help="npy, mat, cfl, nii, nii.gz, dcm or gif; repeatable",
    )
    add("--save-maps", type=Path, metavar="FILE", help="write the coil maps, as --sens takes them")
    add(
        "--uncertainty",
        type=Path,
        metavar="FILE",
        help="write each pixel's likely error, like an output; takes three times as long",
    )
    add("--mask", metavar="FILE", help="1 where measured (default: where k-space is not zero)")
    add("--sens", metavar="FILE", help="coil maps, in one set or two (default: estimated)")
    add("--noise", metavar="FILE", help="a noise scan or its covariance (default: from the data)")
    add(
        "--coils",
        type=whole_number,
        metavar="N",
        help="virtual coils to keep (default: all that matter)",
    )
    add("--traj", metavar="FILE", help="the trajectory of radial or spiral k-space, or golden")
    add(
        "--size",
        type=whole_number,
        nargs=2,
        metavar=("NY", "NX"),
        help="the size of a trajectory's images (default: its reach)",
    )
    add(
        "--spokes",
        type=whole_number,
        metavar="N",
        help="cut a trajectory's readouts into frames of N",
    )
    add_common_flags(parser, MRI_METHODS)
    add("--device", default="cpu", help="cuda solves on a GPU, with the gpu extra (default: cpu)")
    add(
        "--axes",
        metavar="ORDER",
        help="the file's axes, such as yxct: t frame, c coil, y, x plane, z slice, p kz",
    )
    add(
        "--uncentred", "--uncentered", action="store_true", help="k-space is a plain, unshifted FFT"
    )
    add("--slice", type=whole_number, metavar="N", help="only this slice, from 0 (default: all)")
