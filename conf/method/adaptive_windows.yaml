# `adaptive`, fitted on a benchmark's training split and given one test window at a time.
name: adaptive_windows
domain: graph
_target_: baselines.graph.adaptive_windows.AdaptiveByWindow

_replay_: {tolerance: 0.02}  # the training of its blend magnifies rounding
