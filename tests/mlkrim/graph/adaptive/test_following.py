"""Filling from the past alone."""

import numpy as np

from mlkrim import GraphProblem
from mlkrim.graph.adaptive.causal.following import follow


def test_screening_a_table_of_codes_alone_keeps_their_last_values():
    codes = (np.arange(120) // 10 % 3).astype(float)
    is_gap = np.arange(120) % 10 == 5
    problem = GraphProblem(np.where(is_gap, np.nan, codes)[None])
    tracked, _ = follow(problem, 0.9, can_model=np.array([False]), screens=True)
    assert tracked.estimate[0, is_gap].tolist() == codes[is_gap].tolist()
    assert not tracked.faults.any()
