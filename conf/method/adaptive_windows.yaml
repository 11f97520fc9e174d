# `adaptive`, fitted on a benchmark's training split and given one test window at a time.
name: adaptive_windows
domain: graph
_target_: baselines.graph.adaptive_windows.AdaptiveByWindow

# The training of its blend magnifies rounding, most of all in the widths.
_replay_: {tolerance: 0.02, by_score: {interval_width: 0.06}}
