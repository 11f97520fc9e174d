# Low rank and differential smoothness. The settings are explained in the class.
name: lrds
domain: graph
_target_: baselines.graph.lrds.LRDS
neighbours: 5
distance: euclidean
weighting: inverse_square
smoothness: 0.05
epsilon: 0.2
beta: 1
nuclear: 1.0
max_iterations: 300
tolerance: 0.001
# +method.keep_readings=false scores the raw output, which also smooths the readings.

search:
  nuclear: {low: 0.001, high: 20.0, log: true}
  smoothness: {low: 1.0e-6, high: 20.0, log: true}
  epsilon: {low: 0.001, high: 50.0, log: true}
  beta: {choices: [1, 2]}
  neighbours: {low: 2, high: 20, log: true}
