# A benchmark's own fixed mask; mae_hidden is then its own score.
name: published
domain: graph
_target_: runners.sampling.graph.Published
key: null  # which of the data set's masks (see docs/reference/datasets.md); its first by default
