"""`mlkrim ui` and `mlkrim sync`."""

import os
import socket
import sys

from mlkrim.utils.errors import InputError, require
from runners.paths import ARTIFACTS, STORE
from runners.tracking import overview, view
from runners.tracking.store import Store

LOOPBACK = "127.0.0.1"


def serve_ui(port: int) -> int:
    """Become an MLflow server for the store, on loopback only."""
    store = Store()
    if store.uri.startswith("http"):
        print("The runs are on a server, which has its own UI.")
        _print_addresses(store, store.name.rstrip("/"))
        return 0
    require(
        not store.is_default or STORE.exists(),
        f"There is no {STORE} here: run `python -m runners.run` first, or go to where you ran it.",
    )
    try:
        socket.create_server((LOOPBACK, port)).close()
    except (OSError, OverflowError) as error:
        raise InputError(f"Port {port} cannot be used: choose another with --port.") from error
    _print_addresses(store, f"http://{LOOPBACK}:{port}")
    print("The server is starting; Ctrl-C stops it.", flush=True)
    command = [sys.executable, "-m", "mlflow", "server", "--backend-store-uri", store.uri]
    command += ["--default-artifact-root", ARTIFACTS.resolve().as_uri(), "--no-serve-artifacts"]
    command += ["--host", LOOPBACK, "--port", str(port), "--workers", "1"]
    # Without job execution and with one worker, it starts in a third of the time and memory.
    os.execve(sys.executable, command, os.environ | {"MLFLOW_SERVER_ENABLE_JOB_EXECUTION": "false"})


def sync() -> int:
    """Log the runs that are on disk and not in the store."""
    store = Store()
    with store.must_answer():
        print(f"Logged {store.sync()} runs to {store.name}.")
        _organised_studies(store)
    return int(store.unlogged > 0)


def _print_addresses(store: Store, server: str) -> None:
    with store.must_answer():
        studies = _organised_studies(store)
    if not studies:
        print(f"Open {server} ({store.name} has no runs yet)")
    for study, experiment in studies.items():
        print(f"Study {study}: {server}/{view.address(experiment)}")


def _organised_studies(store: Store) -> dict[str, str]:
    """The experiments that hold runs, by name, the one with the latest run first."""
    latest = {}
    for experiment in store.experiments():
        ids = [experiment.experiment_id]
        if experiment.lifecycle_stage == "active" and (
            newest := store.client.search_runs(ids, "tags.attempt != ''", max_results=1)
        ):
            overview.organise(store, experiment.experiment_id)
            latest[experiment.name, experiment.experiment_id] = newest[0].info.start_time
    return dict(sorted(latest, key=latest.__getitem__, reverse=True))
