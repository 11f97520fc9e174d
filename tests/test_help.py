"""`help()` on a public name explains every parameter, and its examples run."""

import doctest
import inspect
import re
from pkgutil import resolve_name

import pytest

import mlkrim
from runners.methods import method_configs

METHODS = {
    config["_target_"] for domain in ("graph", "mri") for config in method_configs(domain).values()
}
EXPORTED = {
    name: getattr(mlkrim, name)
    for name in mlkrim.__all__
    if not name.endswith(("Error", "Warning"))
}
PUBLIC = EXPORTED | {target.rpartition(".")[2]: resolve_name(target) for target in sorted(METHODS)}
WITH_EXAMPLES = [
    name for name in EXPORTED if re.search("KRIM|Adaptive|impute|reconstruct|fit|load", name)
]


@pytest.mark.parametrize("name", PUBLIC)
def test_every_parameter_is_explained(name):
    explained = re.findall(r"^ +(\w+): ", inspect.getdoc(PUBLIC[name]), re.MULTILINE)
    assert set(inspect.signature(PUBLIC[name]).parameters) - set(explained) == set()


@pytest.mark.parametrize("target", sorted(METHODS))
def test_a_method_names_its_source(target):
    assert "Source: " in resolve_name(target).__doc__


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_examples_run(name):
    text, names = inspect.getdoc(PUBLIC[name]), {name: PUBLIC[name]}
    outcome = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, names, name, None, 0)
    )
    assert outcome.attempted and not outcome.failed
