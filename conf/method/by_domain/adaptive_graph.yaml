# This project's extension, not the paper's: see docs/explanation/adaptive-graph.md. It needs no tuning.
name: adaptive
domain: graph
_target_: mlkrim.graph.adaptive.AdaptiveGraph
interval: 0.9  # the share of missing readings that the bounds should cover
estimate: median  # least absolute error; or mean, for least squared error and unbiased totals
draws: 0  # plausible complete signals to return as well
n_jobs: null  # workers, as in joblib
# Switches for ablations.
transform: true
seasons: true
covariance: true
blend: true

# The training of its blend magnifies rounding, most of all in the widths.
_replay_: {tolerance: 0.02, by_score: {interval_width: 0.06}}
