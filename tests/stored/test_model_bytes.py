"""The model of every stored imputer survives the saved model's codec."""

import lzma
import pickle
import subprocess
import sys
from dataclasses import fields, is_dataclass
from pathlib import Path

import numpy as np
import pytest
from scipy import sparse

from mlkrim import GraphProblem
from mlkrim.imputation.storage import as_bytes, from_bytes

HERE = Path(__file__).parent
IMPUTERS = sorted(path for path in HERE.glob("*/*.pickle.xz") if "multilkrim" not in path.name)

pytestmark = pytest.mark.filterwarnings("ignore::sklearn.exceptions.InconsistentVersionWarning")


def model_in(path):
    return pickle.loads(lzma.decompress(path.read_bytes())).model_


def leaves(value):
    """All that `value` holds, as things that `==` compares exactly."""
    if sparse.issparse(value):
        value = value.toarray()
    if isinstance(value, np.ndarray):
        return value.dtype, value.shape, value.tobytes()
    if is_dataclass(value):
        return type(value), [leaves(getattr(value, field.name)) for field in fields(value)]
    if isinstance(value, dict):
        return {key: leaves(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return type(value), [leaves(item) for item in value]
    if isinstance(value, str | int | float | np.generic) or callable(value):
        return value
    return type(value)


@pytest.mark.parametrize("path", IMPUTERS, ids=lambda path: f"{path.parent.name}-{path.name}")
def test_a_model_comes_back_exactly_and_fills_alike(path):
    model = model_in(path)
    data = as_bytes(model)
    restored = from_bytes(data)
    assert leaves(restored) == leaves(model)
    assert as_bytes(restored) == data

    table = np.load(path.with_name(path.name.replace(".pickle.xz", ".npz")))["table"]
    problem = GraphProblem(table[-60:].T)
    expected = model.predict(problem, draws=1)
    assert np.isfinite(expected.estimate).all()
    assert leaves(restored.predict(problem, draws=1)) == leaves(expected)


def test_a_converted_model_is_read_by_a_program_that_has_met_no_old_pickle():
    program = (
        "import sys; from mlkrim.imputation.storage import from_bytes;"
        "assert 'mlkrim.stored.old_pickles' not in sys.modules;"
        "print(type(from_bytes(sys.stdin.buffer.read()).groups[0]).__name__)"
    )
    data = as_bytes(model_in(HERE / "e616c30" / "adaptive.pickle.xz"))
    done = subprocess.run([sys.executable, "-c", program], input=data, capture_output=True)
    assert done.stdout.strip() == b"Version1Group", done.stderr


@pytest.mark.parametrize("value", [object(), np.mean])
def test_what_has_no_word_is_refused(value):
    with pytest.raises(TypeError, match="no word for"):
        as_bytes(value)
