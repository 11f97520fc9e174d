from math import log
from types import SimpleNamespace

import numpy as np
import pytest

from runners.bench.bart import BartPics
from runners.bench.bart_search import BLOCKS, WEIGHTS, best_bart, climb, has_reference_blas


def test_the_search_goes_on_until_no_neighbour_is_better():
    tried = set()

    def error(bart):
        tried.add((bart.weight, bart.block))
        # The best weight depends on the block, so one round is not enough.
        return 1 + log(bart.block / 40) ** 2 + 0.1 * log(bart.weight * bart.block**2 / 0.16) ** 2

    best = climb(BartPics(), {"weight": WEIGHTS, "block": BLOCKS}, error)
    assert (best.weight, best.block) == (1e-4, 40)
    assert {(3e-5, 40), (3e-4, 40), (1e-4, 28), (1e-4, 56)} <= tried


@pytest.mark.parametrize(("maps", "threshold"), [([{"sets": 1}], 0.03), ([], 0.001)])
def test_the_threshold_is_searched_where_bart_finds_its_own_maps(maps, threshold):
    def measure(label, bart, setting):
        return SimpleNamespace(error=1 + log(bart.threshold / 0.03) ** 2, bart=bart)

    data, outcome = SimpleNamespace(truth=np.zeros((2, 32, 32))), SimpleNamespace(notes=[])
    case = SimpleNamespace(measure=measure, data=data, outcome=outcome)
    assert best_bart(case, BartPics(), maps).bart.threshold == threshold


@pytest.mark.parametrize(("folder", "is_slow"), [("blas", True), ("openblas-pthread", False)])
def test_the_reference_blas_is_known_by_where_its_link_leads(tmp_path, folder, is_slow):
    link = tmp_path / "libblas.so.3"
    link.symlink_to(tmp_path / folder / "libblas.so.3.11.0")
    assert has_reference_blas([tmp_path / "libm.so.6", link]) == is_slow
