"""What a run was given, said and wrote, which is kept with its result."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import wraps
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

from mlkrim.imputation.inputs import Input, inputs_among, joint_limits
from mlkrim.utils.access import Limits, limited_to
from mlkrim.utils.notices import Notices, kept_in

Arguments = ParamSpec("Arguments")
Filled = TypeVar("Filled")
# The arguments that shape a result, and are neither files nor in `ImputeSettings`.
FURTHER_SETTINGS = ("grid", "memory", "scheduler", "dry_run")


@dataclass(eq=False)
class Run:
    """Keeping this costs next to nothing: checksums wait until a summary is asked for.

    Attributes:
        inputs: Those that are files, by their role.
        limits: Who may read them, and so the outputs.
        further_settings: Those that `ImputeSettings` lacks.
        worded: Respells a message, as the command does to name its flags.
    """

    inputs: dict[str, Input] = field(default_factory=dict)
    limits: Limits = frozenset()
    further_settings: dict[str, Any] = field(default_factory=dict)
    notices: Notices = field(default_factory=Notices)
    written: list[Path] = field(default_factory=list)
    worded: Callable[[str], str] = str

    @classmethod
    def of(cls, arguments: dict[str, Any]) -> "Run":
        inputs = inputs_among(arguments)
        further = {name: arguments.get(name) for name in FURTHER_SETTINGS}
        return cls(inputs, joint_limits(inputs), further)

    @property
    def input_files(self) -> list[Path]:
        return [file for each in self.inputs.values() for file in each.files]

    def described_inputs(self) -> dict[str, dict[str, Any]]:
        with kept_in(self.notices):
            return {role: each.described for role, each in self.inputs.items()}

    @contextmanager
    def writing(self, *targets: Path) -> Iterator[None]:
        with limited_to(self.limits), kept_in(self.notices):
            yield
        self.written += [target for target in targets if target not in self.written]


def recorded(door: Callable[Arguments, Filled]) -> Callable[Arguments, Filled]:
    """For a function that takes `data` and keywords, and returns an `Imputation`."""

    @wraps(door)
    def with_run(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Filled:
        run = Run.of(dict(zip(["data"], args, strict=False)) | kwargs)
        with kept_in(run.notices):
            filled: Any = door(*args, **kwargs)
        filled.run = run
        return filled

    return with_run
