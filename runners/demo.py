"""A first sweep: MultiL-KRIM and a baseline on two real networks, or else on a generated one."""

import sys
import threading

from mlkrim.utils.errors import InputError
from runners import run
from runners.config.plan import make_plan
from runners.entry import exit_status
from runners.process import own_process

REAL_DATA, GENERATED = "sst,pm25", "synthetic"
SWEEP = ("-m", "+experiment=demo", "hydra/launcher=joblib")
# The files are 0.5 MB. A network that drops packets gives no error, so the wait has an end.
PATIENCE_SECONDS = 10


def available_data() -> str:
    """The real data sets if they can be had; if not, say why."""
    jobs = make_plan([f"dataset={REAL_DATA}", "method=linear"]).jobs
    cause = [f"No answer within {PATIENCE_SECONDS} s."]

    def fetch() -> None:
        try:
            for job in jobs:
                job.data()
            cause.clear()
        except InputError as error:
            cause[:] = [str(error)]

    fetching = threading.Thread(target=fetch, daemon=True)
    fetching.start()
    fetching.join(PATIENCE_SECONDS)
    if not cause:
        return REAL_DATA
    print(
        f"The real data cannot be had, so the demo runs on a generated field. {cause[0]}",
        flush=True,
    )
    return GENERATED


def main() -> int:
    """Further arguments are Hydra overrides."""
    given = sys.argv[1:]
    data = (
        []
        if any(word.startswith("dataset=") for word in given)
        else [f"dataset={available_data()}"]
    )
    sys.argv[1:] = [*SWEEP, *data, *given]
    return run.main()


if __name__ == "__main__":
    with own_process():
        raise SystemExit(exit_status(main))
