# Multi-layer matrix factorisation. The settings are explained in the class.
name: mmf
domain: graph
_target_: baselines.graph.mmf.MMF
schedule: fast
max_iterations: null
tolerance: null
neighbours: 5
distance: euclidean
weighting: inverse_square
smoothness: 0.15
epsilon: 0.2
beta: 1
ranks: [16, 50]
ridge: 3.0

search:
  ranks.0: {low: 2, high: 100, log: true}
  ranks.1: {choices: [50, 100]}
  ridge: {low: 0.05, high: 500.0, log: true}
  smoothness: {low: 1.0e-4, high: 20.0, log: true}
  epsilon: {low: 0.001, high: 50.0, log: true}
  beta: {choices: [1, 2]}
  neighbours: {low: 2, high: 20, log: true}
