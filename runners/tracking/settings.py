"""The settings behind a results table: a JSON file beside it, by `settings_key`."""

import json
from pathlib import Path

from mlkrim.utils.atomic import write_text
from mlkrim.utils.errors import require
from mlkrim.utils.notices import reading
from runners.config.tree import Tree
from runners.paths import REFERENCE

FORMAT = 1
# Stands for the folder of the bundled masks, which differs between installations.
BUNDLED = "<reference>"


def _beside(table: Path) -> Path:
    return table.with_suffix(".settings.json")


def _quoted(path: Path) -> str:
    return json.dumps(str(path))[1:-1]


def write_settings(settings: dict[str, Tree], table: Path) -> None:
    """A line for each key, so that a change shows as one."""
    lines = (f"{json.dumps(key)}: {json.dumps(settings[key])}" for key in sorted(settings))
    body = ",\n".join(lines).replace(_quoted(REFERENCE), BUNDLED)
    write_text(_beside(table), f'{{"format": {FORMAT}, "settings": {{\n{body}\n}}}}\n')


def read_settings(table: Path) -> dict[str, Tree]:
    """Nothing, for a table that has no such file."""
    if not (path := _beside(table)).is_file():
        return {}
    with reading(path, "the settings of a results table"):
        content = json.loads(path.read_text("utf-8").replace(BUNDLED, _quoted(REFERENCE)))
        require(content["format"] == FORMAT, f"{path} is of a newer format: upgrade mlkrim.")
        return dict(content["settings"])
