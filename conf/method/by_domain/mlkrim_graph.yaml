# MultiL-KRIM for graph signals. The settings are explained in the class.
name: mlkrim
domain: graph
_target_: mlkrim.graph.multilkrim.GraphMultiLKRIM
schedule: fast
max_iterations: null
tolerance: null
landmarks: ${landmarks}
kernels: ${kernels}
penalty: ${penalty}
ranks: [16]
sparsity: 1.5
ridge: 5.0
constrained: true
neighbours: 5
distance: euclidean
weighting: inverse_square
smoothness: 0.15
epsilon: 0.2
beta: 1
navigator: ${navigator}

search:
  kernels.names:
    choices: [[gaussian_median], [gaussian_0.2], [gaussian_0.4], [gaussian_0.8],
              [polynomial_1], [polynomial_2], [polynomial_3], [polynomial_4]]
  kernels.width: {low: 0.25, high: 8.0, log: true}  # only if the kernel is held at gaussian_median
  landmarks.at_most: {low: 20, high: 200, log: true}  # the model's rank cannot exceed it
  ranks.0: {low: 2, high: 100, log: true}
  ridge: {low: 0.005, high: 200.0, log: true}
  sparsity: {low: 0.001, high: 20.0, log: true}
  smoothness: {low: 1.0e-4, high: 20.0, log: true}
  epsilon: {low: 0.001, high: 50.0, log: true}
  beta: {choices: [1, 2]}
  neighbours: {low: 2, high: 20, log: true}
  schedule: {choices: [fast, annealed]}
