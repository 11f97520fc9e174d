# Nonparametric basis pursuit. The settings are explained in the class.
name: nbp
domain: graph
_target_: baselines.graph.nbp.NBP
schedule: fast
max_iterations: null
tolerance: null
neighbours: 5
distance: euclidean
weighting: inverse_square
smoothness: 0.15
epsilon: 0.2
beta: 1
rank: 16
ridge: 2.0
sensor_rate: 2.0
step_rate: 5.0

search:
  rank: {low: 2, high: 100, log: true}
  ridge: {low: 0.002, high: 100.0, log: true}
  sensor_rate: {low: 0.1, high: 500.0, log: true}
  step_rate: {low: 0.1, high: 500.0, log: true}
  smoothness: {low: 1.0e-4, high: 20.0, log: true}
  epsilon: {low: 0.001, high: 50.0, log: true}
  beta: {choices: [1, 2]}
  neighbours: {low: 2, high: 20, log: true}
