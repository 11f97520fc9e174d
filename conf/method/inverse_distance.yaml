# Inverse distance weighting, with a lapse rate. The settings are explained in the class.
name: inverse_distance
domain: graph
_target_: baselines.graph.inverse_distance.InverseDistance
power: 2.0
lapse: true

search:
  power: {low: 0.5, high: 6.0, log: true}
