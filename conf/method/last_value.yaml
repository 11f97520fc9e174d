# The last reading, carried forward.
name: last_value
domain: graph
_target_: baselines.graph.live.LastValue
