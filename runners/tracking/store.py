"""The MLflow store: `outputs/mlflow.db`, unless `MLFLOW_TRACKING_URI` names another."""

import os
import re
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from mlkrim.utils.errors import InputError
from runners.config.tree import digest
from runners.paths import ARTIFACTS, LEDGER, STORE
from runners.tracking import database, entries
from runners.tracking.records import Record

if TYPE_CHECKING:
    from mlflow import MlflowClient
    from mlflow.entities import Experiment, Run

RETRY_SECONDS = 120
PAGE = 1000
# Without this tag, MLflow's UI opens an experiment on a page about traces.
EXPERIMENT_KIND = {"mlflow.experimentKind": "custom_model_development"}
LONGEST_REASON = 400

# When each store last failed to answer, so that a process's later jobs do not all wait for it.
_failed_at: dict[str, float] = {}


class Store:
    """Logs records and reads them back. A store that cannot be reached loses nothing."""

    def __init__(self) -> None:
        self.is_default = not os.environ.get("MLFLOW_TRACKING_URI")
        self.uri = os.environ.get("MLFLOW_TRACKING_URI") or database.address(STORE)
        self.unlogged = 0
        self._experiments: dict[str, str] = {}

    @property
    def name(self) -> str:
        """The store's address, without any password."""
        return str(STORE) if self.is_default else _without_passwords(self.uri)

    @property
    def is_down(self) -> bool:
        return self.uri in _failed_at and time.monotonic() < _failed_at[self.uri] + RETRY_SECONDS

    def whereabouts(self) -> str:
        if self.is_down:
            return f"Not logged to {self.name}: run `mlkrim sync` when it is back."
        if self.unlogged:
            return f"MLflow: {self.name}, which refused {self.unlogged} of the runs."
        return f"MLflow: {self.name}" + (" (open it with `mlkrim ui`)" if self.is_default else "")

    @cached_property
    def client(self) -> "MlflowClient":
        from mlflow import MlflowClient

        with database.setup_lock():
            if self.is_default:
                database.prepare()
            return MlflowClient(self.uri)

    @contextmanager
    def must_answer(self) -> Iterator[None]:
        """Turn a failure of the store into one line."""
        try:
            yield
        except Exception as error:
            raise InputError(f"Cannot use the store {self.name}: {_reason(error)}") from error

    @contextmanager
    def may_fail(self) -> Iterator[None]:
        """Warn of a failure of the store, and go on."""
        try:
            yield
        except Exception as error:
            if not self.is_down:
                _warn(
                    f"cannot log to {self.name} ({_reason(error)}). "
                    "Results stay on disk; `mlkrim sync` logs them later."
                )
            _failed_at[self.uri] = time.monotonic()

    def try_to_log(self, record: Record) -> None:
        """Log a record, or else leave it in the ledger for a later sweep or `sync`."""
        if not self.is_down:
            with self.may_fail():
                self.log(record)

    def log(self, record: Record) -> bool:
        """Whether the store took the record. Only a store that fails altogether raises."""
        self.receipts.mkdir(parents=True, exist_ok=True)  # fails here if the store is down
        try:
            entries.log(self.client, self.experiment(record["study"]), record)
        except Exception as error:
            self.client.search_experiments(max_results=1)
            _warn(f"MLflow refused the run in {record['folder']}: {_reason(error)}")
            self.unlogged += 1
            return False
        (self.receipts / record["attempt"]).touch()
        return True

    @cached_property
    def receipts(self) -> Path:
        """A file for each attempt logged here. One that the store then lacks has been purged."""
        from mlflow.entities import ViewType

        oldest = self.client.search_experiments(
            ViewType.ALL, max_results=1, order_by=["creation_time ASC"]
        )
        return LEDGER / "logged" / digest([experiment.creation_time for experiment in oldest])

    def sync(self) -> int:
        """Log every record of the ledger that the store lacks, and return how many there were."""
        from runners.tracking.holdings import Holdings

        return Holdings(self).log_ledger()

    def rows(self) -> list[Record]:
        """A row for each run that ended, oldest first."""
        return [
            entries.as_row(run)
            for run in entries.kept(list(self.runs()))
            if run.info.status != "RUNNING"
        ]

    def experiments(self) -> list["Experiment"]:
        """Deleted ones too."""
        from mlflow.entities import ViewType

        page = self.client.search_experiments(ViewType.ALL, PAGE)
        found = list(page)
        while page.token:
            page = self.client.search_experiments(ViewType.ALL, PAGE, page_token=page.token)
            found += page
        return found

    def runs(
        self, condition: str = "", experiments: Sequence[str] | None = None
    ) -> Iterator["Run"]:
        """Oldest first, with the deleted ones and those that other programs logged."""
        from mlflow.entities import ViewType

        ids = list(experiments or (experiment.experiment_id for experiment in self.experiments()))
        token = None
        while ids:
            page = self.client.search_runs(
                ids, condition, ViewType.ALL, PAGE, ["start_time ASC"], token
            )
            _failed_at.pop(self.uri, None)
            yield from page
            if not (token := page.token):
                return

    def experiment(self, study: str) -> str:
        """The id of the study's experiment, which is made if need be."""
        if study not in self._experiments:
            found = self.client.get_experiment_by_name(study)
            if found is None or found.lifecycle_stage != "active":
                with database.setup_lock():
                    found = self._new_experiment(study)
            self._experiments[study] = found.experiment_id
        return self._experiments[study]

    def _new_experiment(self, study: str) -> "Experiment":
        from mlflow.exceptions import MlflowException

        client = self.client
        found = client.get_experiment_by_name(study)
        if found is not None and found.lifecycle_stage == "active":
            return found
        if found is not None:
            # A deleted experiment keeps its name, and only an active one can be renamed.
            client.restore_experiment(found.experiment_id)
            try:
                client.rename_experiment(
                    found.experiment_id, f"{study} (deleted, {found.experiment_id})"
                )
            finally:
                client.delete_experiment(found.experiment_id)
        location = ARTIFACTS.resolve().as_uri() if self.uri.startswith("sqlite") else None
        try:
            client.create_experiment(study, location, EXPERIMENT_KIND)
        except MlflowException as error:
            if error.error_code != "RESOURCE_ALREADY_EXISTS":  # another machine was first
                raise
        created = client.get_experiment_by_name(study)
        assert created is not None
        return created


def _reason(error: Exception) -> str:
    text = " ".join(_without_passwords(str(error)).split()) or type(error).__name__
    return text if len(text) <= LONGEST_REASON else f"{text[:LONGEST_REASON]}..."


def _without_passwords(text: str) -> str:
    return re.sub(r"//[^/\s]*@", "//", text)


def _warn(message: str) -> None:
    print(f"warning: {message}", file=sys.stderr)
