"""Draws multilkrim.png: one fit to sea temperatures, from the navigators to the factors."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from mlkrim import GraphMultiLKRIM
from mlkrim.kernels import Kernels
from mlkrim.landmarks import MaxMin
from runners.config.plan import make_plan

MONTHS, LANDMARKS, RANK = 120, 12, 6

(job,) = make_plan(["dataset=sst", "sampling.ratio=0.3"]).jobs
problem = job.domain.pose(job.data(), job.mask(), job.seed)
method = GraphMultiLKRIM(
    ranks=[RANK], landmarks=MaxMin(LANDMARKS), kernels=Kernels(["gaussian_median"]), sparsity=0.3
)
prepared = method.prepare(problem)
chain = method.start_chain(prepared)
filled = method.fit_chain(prepared, chain, lambda done, total: None).estimate
patterns, mixing, kernel, weights = (factor.value[0].real for factor in chain.factors)
navigators = method._navigator_points(prepared)
landmarks = method.landmarks.select(navigators, np.random.default_rng(problem.seed))
plane = np.linalg.svd(navigators, full_matrices=False)[2][:2].T
usual = filled.mean(axis=1, keepdims=True)

figure = Figure((10, 5.4), layout="constrained")
top, bottom = figure.subfigures(2)
given, states, likeness = top.subplots(1, 3, width_ratios=(1.5, 1.2, 1))
result, *factors = bottom.subplots(1, 5, width_ratios=(2.4, 0.5, 0.8, 0.8, 2.4))
states.plot(*(navigators @ plane).T, ".", color="0.6", markersize=3, label="2. navigators")
states.plot(*(landmarks @ plane).T, "r*", markersize=10, label="3. landmarks")
states.set(title="Each month is a point", xticks=[], yticks=[])
states.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=2, frameon=False)
panels = [
    (given, (problem.values - usual)[:, :MONTHS], "1. The data, 70% missing", "sensor", "month"),
    (likeness, kernel, "4. Their kernel, K", "landmark", "landmark"),
    (result, (filled - usual)[:, :MONTHS], "5. The filled X  ≈", "sensor", "month"),
    (factors[0], patterns, "D1", "sensor", "pattern"),
    (factors[1], mixing, "D2", "", "landmark"),
    (factors[2], kernel, "K", "", "landmark"),
    (factors[3], weights[:, :MONTHS], "B", "landmark", "month"),
]
for axes, matrix, title, rows, columns in panels:
    reach = np.nanquantile(np.abs(matrix), 0.99)
    aspect = 1 if columns == "landmark" else 3.3 if rows == "landmark" else "auto"
    axes.imshow(matrix, "RdBu_r", vmin=-reach, vmax=reach, aspect=aspect, interpolation="none")
    axes.set(title=title, ylabel=rows, xlabel=columns, xticks=[], yticks=[])
figure.savefig(Path(__file__).with_suffix(".png"), dpi=100)
