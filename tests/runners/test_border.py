"""What a user's data set, sampling or method returns is cast, or refused in one line."""

import numpy as np
import pandas as pd
import pytest

from mlkrim import InputError, Result
from runners.border import checked_data, checked_mask, checked_result
from runners.datasets.base import GraphData, MRIData

TRUTH = np.arange(12.0).reshape(3, 4)
DATA, MASK = GraphData(TRUTH), TRUTH % 2 == 0

WHOLE_NUMBERS = """
from runners.sampling.graph import Random

class Whole(Random):
    def draw(self, data, rng):
        return super().draw(data, rng).astype(int)
"""


def test_a_mask_of_whole_numbers_scores_as_one_of_booleans(command, store, own, results):
    own("whole.py", WHOLE_NUMBERS)
    command("method=linear")
    command("method=linear", "sampling._target_=whole.Whole")
    booleans, numbers = results()
    assert numbers["metrics"] == booleans["metrics"]


@pytest.mark.parametrize("form", [np.float32, list, pd.DataFrame, np.ma.masked_array])
def test_masks_in_other_forms(form):
    mask = checked_mask(form(MASK), DATA, "own")
    assert type(mask) is np.ndarray and mask.dtype == bool and (mask == MASK).all()


@pytest.mark.parametrize(
    ("mask", "cause"),
    [
        (MASK.T, r"\(4, 3\)"),
        (MASK[0], r"\(4,\)"),
        (MASK / 2, "more than 0 and 1"),
        (np.where(MASK, 1, np.nan), "more than 0 and 1"),
        (np.zeros_like(MASK), "hides everything"),
        (None, "type object"),
    ],
)
def test_masks_that_are_refused(mask, cause):
    with pytest.raises(InputError, match=cause):
        checked_mask(mask, DATA, "own")


def test_masked_whole_numbers_become_readings_with_gaps():
    given = GraphData(np.ma.masked_equal(TRUTH.astype(np.uint8), 5), native=MASK.astype(int))
    data = checked_data(given, "graph", "own")
    np.testing.assert_array_equal(data.truth, np.where(TRUTH == 5, np.nan, TRUTH))
    assert data.native.dtype == bool and not data.truth.flags.writeable


@pytest.mark.parametrize(
    ("data", "domain", "cause"),
    [
        (TRUTH, "graph", "return a GraphData"),
        (DATA, "mri", "return a MRIData"),
        (GraphData(TRUTH[0]), "graph", "sensor, step"),
        (GraphData(TRUTH + np.inf), "graph", "infinity"),
        (GraphData(TRUTH.astype(str)), "graph", "real numbers"),
        (GraphData(TRUTH, names=("a",)), "graph", "1 names for 3"),
        (MRIData(np.full((2, 4, 4), np.nan)), "mri", "NaN"),
    ],
)
def test_data_that_are_refused(data, domain, cause):
    with pytest.raises(InputError, match=cause):
        checked_data(data, domain, "own")


@pytest.mark.parametrize(
    ("result", "cause"),
    [
        (TRUTH, "return mlkrim.Result"),
        (Result(TRUTH[0]), "whole signal"),
        (Result(TRUTH + 1j), "real numbers"),
        (Result(np.ma.masked_equal(TRUTH, 5)), "NaN"),
        (Result(TRUTH, interval=(TRUTH + 1, TRUTH)), "crossed"),
        (Result(TRUTH, interval=(TRUTH[0], TRUTH[0])), "bound"),
        (Result(TRUTH, details={"weights": TRUTH}), "single numbers"),
    ],
)
def test_results_that_are_refused(result, cause):
    with pytest.raises((InputError, RuntimeError), match=cause):
        checked_result(result, DATA)
