"""`mlkrim fit`: a table in, a saved model out."""

from argparse import Namespace

import mlkrim
from mlkrim.files.limits import require_file
from mlkrim.files.variables import file_and_variable
from mlkrim.utils.resources import thread_count
from runners.cli.spelling import reading_parameters
from runners.cli.targets import check_targets
from runners.progress import progress_bar

KEPT = ("estimate", "interval", "max_gap", "ends", "empty_columns", "absent_rows", "where")


def fit(arguments: Namespace) -> int:
    names = filter(None, (arguments.input, arguments.coords, arguments.adjacency, arguments.schema))
    inputs = [file_and_variable(name)[0] for name in names]
    for path in inputs:
        if not path.is_dir():
            require_file(path)
    check_targets([arguments.output], inputs, False)
    model = mlkrim.fit(
        arguments.input,
        coordinates=arguments.coords,
        adjacency=arguments.adjacency,
        suspects=arguments.suspects or "warn",
        seed=arguments.seed,
        n_jobs=thread_count(),
        stages=progress_bar,
        on_read=lambda schema: print(schema.description, flush=True),
        **reading_parameters(vars(arguments)),
        **{setting: getattr(arguments, setting) for setting in KEPT},
    )
    model.save(arguments.output)
    print(f"Wrote {arguments.output}: give it to `mlkrim impute` with --model.")
    return 0
