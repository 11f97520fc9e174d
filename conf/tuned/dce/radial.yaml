# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bilmdm:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.26194
    settings: {rank: 5, sparsity: 0.000134, bound: 0.787, threshold: 0.00682, temporal_weight: 1.28, max_iterations: 50}
  krim:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.25054
    settings:
      rank: 30
      sparsity: 0.00506
      bound: 0.0433
      threshold: 0.0382
      temporal_weight: 1.25
      kernels.names: [gaussian_0.8]
      max_iterations: 50
  krim [M=7 any d]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.24296
    settings: {rank: 1, sparsity: 0.000355, bound: 0.0396, threshold: 0.00543, temporal_weight: 0.923, max_iterations: 50}
  krim [M=7]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.26234
    settings: {sparsity: 0.137, bound: 0.0378, threshold: 0.00977, temporal_weight: 4.33, max_iterations: 300}
  lrtc_tv:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.23555
    settings: {spatial_rank: 0.00168, spatial_variation: 0.0861, temporal_variation: 1.4, step: 5.23, max_iterations: 300}
  mlkrim:
  - level: 8
    trials: 25
    masks: 1
    score: 0.17196
    settings: {ranks.0: 14, ridge: 0.0458, threshold: 0.00768, temporal_weight: 2.6}
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.23728
    settings:
      ranks.0: 48
      ridge: 0.238
      threshold: 0.00272
      temporal_weight: 6.6
      kernels.names: [gaussian_0.2]
      max_iterations: 300
  mlkrim [M=1 Q=3]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.25377
    settings:
      ridge: 0.0165
      threshold: 0.00606
      temporal_weight: 5.81
      kernels.names: [polynomial_4]
      max_iterations: 300
  mlkrim [M=7 Q=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.23413
    settings: {ridge: 0.0128, threshold: 0.0701, temporal_weight: 0.0528, max_iterations: 300}
  mlkrim [M=7 Q=3]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.23282
    settings: {ridge: 0.00484, threshold: 0.0167, temporal_weight: 0.355, max_iterations: 300}
  mlkrim [no factor model]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.34643
    settings: {threshold: 0.001, temporal_weight: 6.1}
  mlkrim [no temporal sparsity]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.25611
    settings: {ranks.0: 6, ridge: 0.412}
  ps_sparse:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.25439
    settings: {rank: 5, sparsity: 0.0123, iterations: 5}
  storm:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.34196
    settings: {smoothness: 0.0152, neighbours: 2, width: 0.68, time_link: 0.00497}
