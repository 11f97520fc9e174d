"""Which of the runs that other code made still hold."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from runners.replay.sample import StoredRun, cheapest_cover


@dataclass(frozen=True)
class Verdict:
    """`runs` hold if replaying the `witnesses` among them showed no `differences`."""

    runs: list[StoredRun]
    witnesses: list[StoredRun]
    differences: list[str]


def verdicts(runs: Iterable[StoredRun]) -> Iterator[Verdict]:
    """A sample speaks for the runs that one code made of one method.

    If any of the sample differs, each path is tried apart, so that little is repeated in vain.
    """
    replay = cache(StoredRun.replay)
    by_origin = defaultdict(list)
    for run in runs:
        by_origin[run.job.config["domain"], run.job.name_of("method"), run.row["code"]].append(run)
    for alike in by_origin.values():
        sample = cheapest_cover(alike)
        if not any(map(replay, sample)):
            yield Verdict(alike, sample, [])
            continue
        by_path = defaultdict(list)
        for run in alike:
            by_path[run.path].append(run)
        for on_path in by_path.values():
            (witness,) = cheapest_cover(on_path)
            yield Verdict(on_path, [witness], replay(witness))
