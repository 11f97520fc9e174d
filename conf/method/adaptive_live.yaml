# A fitted model, given one row after another: see docs/how-to/daily.md. It needs no tuning.
name: adaptive_live
domain: graph
_target_: baselines.graph.live.AdaptiveLive
interval: 0.9

# The training of its correction magnifies rounding, most of all in the widths.
_replay_: {tolerance: 0.02, by_score: {interval_width: 0.06}}
