# Gaps that depend on the value: each sensor's highest readings.
name: peaks
domain: graph
_target_: runners.sampling.graph.Peaks
ratio: 0.9
blur: 1.0  # noise in the ranking, in the sensor's spreads; 0 is a hard limit
