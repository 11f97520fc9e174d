# Whole stations, with all that they measure.
name: stations
domain: graph
_target_: runners.sampling.graph.Stations
ratio: 0.8
