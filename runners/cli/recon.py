"""`mlkrim recon`: under-sampled k-space in, images out."""

from argparse import Namespace

from mlkrim.reconstruction import reconstruct
from mlkrim.scans.images import image_files
from mlkrim.scans.scan import scan_files
from runners.cli.targets import check_targets
from runners.methods import load_method
from runners.progress import progress_bar

PASSED_ON = ("noise", "coils", "size", "spokes", "axes", "slice", "uncentred", "seed", "output")


def recon(arguments: Namespace) -> int:
    names = [arguments.input, arguments.mask, arguments.sens, arguments.noise]
    names += [arguments.traj] * (str(arguments.traj) != "golden")
    inputs = [path for name in filter(None, names) for path in scan_files(name)]
    outputs = filter(None, [*arguments.output, arguments.save_maps, arguments.uncertainty])
    targets = [path for output in outputs for path in image_files(output)]
    check_targets(targets, inputs, arguments.overwrite)
    name = arguments.method
    with progress_bar("Reconstructing") as progress:
        reconstruct(
            arguments.input,
            arguments.mask or None,
            arguments.sens or None,
            trajectory=arguments.traj,
            save_maps=arguments.save_maps,
            uncertainty=arguments.uncertainty,
            method=name if name == "mlkrim" else load_method(name, "mri"),
            device=arguments.device,
            progress=progress,
            tell=lambda sentence: print(sentence, flush=True),
            **{setting: getattr(arguments, setting) for setting in PASSED_ON},
        )
    return 0
