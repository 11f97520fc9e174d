"""The subcommands. Nothing heavy is imported here, so `--help` answers at once."""

from argparse import ArgumentParser

from mlkrim import __version__
from runners.cli.flags import impute, recon


def build_parser() -> ArgumentParser:
    parser = ArgumentParser(
        "mlkrim", description="Fill the gaps in sensor tables, and reconstruct dynamic MRI."
    )
    parser.add_argument("--version", action="version", version=f"mlkrim {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, purpose: str, example: str = "") -> ArgumentParser:
        epilog = f"Example: mlkrim {name} {example}" if example else None
        sentence = f"{purpose[0].upper()}{purpose[1:]}."
        return commands.add_parser(name, help=purpose, description=sentence, epilog=epilog)

    impute.add_flags(
        command(
            "impute",
            "fill the gaps in a table of sensor readings",
            "readings.csv --coords stations.csv -o filled.csv",
        )
    )
    impute.add_fit_flags(
        command(
            "fit",
            "learn a network's model once, to fill later tables with",
            "readings.csv --coords stations.csv -o network.model",
        )
    )
    impute.add_schema_flags(
        command(
            "schema",
            "write all that is inferred of a table, to correct and to give as --schema",
            "readings.csv -o schema.yaml",
        )
    )
    recon.add_flags(
        command(
            "recon",
            "reconstruct a dynamic MRI series from under-sampled k-space",
            "kspace.npy -o images.npy -o preview.gif",
        )
    )
    ui = command("ui", "browse the benchmark's runs in MLflow")
    ui.add_argument("--port", type=int, default=5000, help="default: %(default)s")
    command("sync", "log the runs kept on disk to the MLflow store")
    return parser
