# Kernel regression over graphs. The settings are explained in the class.
name: krg
domain: graph
_target_: baselines.graph.krg.KRG
schedule: fast
max_iterations: null
tolerance: null
neighbours: 5
distance: euclidean
weighting: inverse_square
smoothness: 0.15
epsilon: 0.2
beta: 1
ridge: 0.1
laplacian: 0.02
step_rate: 1.0

search:
  ridge: {low: 0.001, high: 50.0, log: true}
  laplacian: {low: 1.0e-6, high: 2.0, log: true}
  step_rate: {low: 0.003, high: 10.0, log: true}
  smoothness: {low: 1.0e-4, high: 50.0, log: true}
  epsilon: {low: 0.001, high: 50.0, log: true}
  beta: {choices: [1, 2]}
  neighbours: {low: 2, high: 20, log: true}
