import re
from pathlib import Path

import pytest

import mlkrim
from runners.cli.arguments import build_parser
from runners.cli.spelling import FLAGS, as_flags


@pytest.mark.parametrize(
    ("message", "spelled"),
    [
        ("pass `transpose=True`.", "pass --transpose."),
        ("`coordinates` or `max_gap='6h'`", "--coords or --max-gap 6h"),
        ("`na={None: ['-99'], 'a b': [0, 1]}`", "--na=-99 --na 'a b=0' --na 'a b=1'"),
        ("`bounds=(2.0, 1.0)` is empty", "--bounds 2.0:1.0 is empty"),
        ("`ignore='a`b'`: `own` words", "--ignore 'a`b': `own` words"),
    ],
)
def test_parameters_become_flags(message, spelled):
    assert as_flags(message) == spelled


def test_each_is_a_flag_and_the_library_names_none():
    commands = build_parser()._subparsers._group_actions[0].choices.values()
    flags = {flag for command in commands for flag in command._option_string_actions}
    assert {f"--{flag}" for flag in FLAGS.values()} <= flags
    library = Path(mlkrim.__file__).parent
    sources = library.glob("*/**/*.py")
    assert not [path for path in sources if re.search(r'[ "(]--[a-z]', path.read_text())]
