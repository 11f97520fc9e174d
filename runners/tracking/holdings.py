"""What the ledger and the store hold between them, and bringing the store up to the ledger."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from runners.tracking import entries, records
from runners.tracking.records import OK, Record
from runners.tracking.store import Store

if TYPE_CHECKING:
    from mlflow.entities import Run


@dataclass(frozen=True)
class Finished:
    """An attempt that finished: its row, and its record or else its run in the store."""

    attempt: str
    started: int
    row: Record
    record: Record | None = None
    run: "Run | None" = None


class Holdings:
    """One reading of the store. With `may_fail`, a store that is down counts as empty."""

    def __init__(self, store: Store, may_fail: bool = False) -> None:
        self._store = store
        self._finished: dict[str, list[Run]] = defaultdict(list)
        # Each attempt's studies: those that hold it, and those that it was deleted from.
        self._held: dict[str, set[str]] = defaultdict(set)
        self._deleted: dict[str, set[str]] = defaultdict(set)
        self._was_read = False
        with store.may_fail() if may_fail else nullcontext():
            self._read()

    def _read(self) -> None:
        studies = {found.experiment_id: found.name for found in self._store.experiments()}
        runs = [run for run in self._store.runs() if run.info.status != "RUNNING"]
        kept = {run.info.run_id for run in entries.kept(runs)}
        for run in filter(entries.is_entry, runs):
            tags = run.data.tags
            if run.info.run_id not in kept:
                self._deleted[tags["attempt"]].add(tags["study"])
                continue
            self._held[tags["attempt"]].add(studies.get(run.info.experiment_id, ""))
            if run.info.status == "FINISHED":
                self._finished[tags["key"]].append(run)
        self._was_read = True

    def latest(self, key: str, study: str) -> Finished | None:
        """The key's last attempt that finished, of those not deleted from the study."""
        found = [
            Finished(run.data.tags["attempt"], run.info.start_time, entries.as_row(run), run=run)
            for run in self._finished[key]
        ]
        if (record := records.look_up(key)) and record["status"] == OK:
            found.insert(
                0,
                Finished(
                    record["attempt"], int(1000 * record["started"]), records.as_row(record), record
                ),
            )
        kept = [each for each in found if not self._is_deleted(each.attempt, study)]
        return max(kept, key=lambda each: each.started, default=None)

    def hold(self, finished: Finished, labels: Record) -> bool:
        """Log a finished attempt under `labels`, unless their study has it. False if it is lost."""
        if (
            self._was_read
            and not self._store.is_down
            and labels["study"] not in self._held[finished.attempt]
        ):
            with self._store.may_fail():
                record = finished.record or (
                    finished.run and entries.as_record(self._store.client, finished.run)
                )
                if not record:
                    return False
                origins = {name: finished.row[name] for name in records.ORIGINS}
                self._log_once(record | origins | labels)
        return True

    def note_check(self, finished: Finished, key: str, check: Record) -> Finished:
        """Record that an attempt holds for the code of `check` too, in the ledger and the store."""
        origins = {"code": check["code"], "made_by": records.maker(finished.row)}
        if record := finished.record:
            record = record | origins | {"checked": check}
            with records.lock(key):
                if (records.look_up(key) or {}).get("attempt") == finished.attempt:
                    records.save_to_ledger(record)
        if not self._store.is_down:
            with self._store.may_fail():
                for run in self._finished[key]:
                    if run.data.tags["attempt"] == finished.attempt:
                        entries.set_tags(self._store.client, run, origins)
        return replace(finished, row=finished.row | origins, record=record)

    def log_ledger(self, keys: Iterable[str] | None = None) -> int:
        """Log the ledger's records that never reached the store, or only in part."""
        if not self._was_read:
            return 0
        on_disk = filter(
            None, map(records.look_up, records.ledger_keys() if keys is None else keys)
        )
        return sum(
            self._log_once(record)
            for record in on_disk
            if not (
                self._held[record["attempt"]]
                or self._is_deleted(record["attempt"], record["study"])
            )
        )

    def _is_deleted(self, attempt: str, study: str) -> bool:
        held, deleted = self._held[attempt], self._deleted[attempt]
        if held:
            return study in deleted and study not in held
        if deleted or not self._was_read:
            return bool(deleted)
        # A run that was logged after the store was read has its receipt too.
        return (self._store.receipts / attempt).exists() and not self._copies(attempt)

    def _log_once(self, record: Record) -> bool:
        # A live worker may be logging this very record: wait for it, then look again.
        with records.lock(record["key"]):
            copies = [
                run
                for run in self._copies(record["attempt"])
                if run.data.tags["study"] == record["study"]
            ]
            is_missing = all(copy.info.status == "RUNNING" for copy in copies)
            if is_missing:
                for copy in copies:
                    self._store.client.delete_run(copy.info.run_id)
            logged = is_missing and self._store.log(record)
        self._held[record["attempt"]].add(record["study"])
        return logged

    def _copies(self, attempt: str) -> list["Run"]:
        return entries.kept(list(self._store.runs(f"tags.attempt = '{int(attempt, 16):032x}'")))
