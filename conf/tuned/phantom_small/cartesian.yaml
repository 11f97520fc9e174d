# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bilmdm:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17063
    settings: {rank: 5, sparsity: 0.0835, bound: 4.49, threshold: 0.0502, temporal_weight: 0.762, max_iterations: 300}
  krim:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.16831
    settings:
      rank: 6
      sparsity: 4.96e-05
      bound: 0.781
      threshold: 0.0387
      temporal_weight: 5.61
      kernels.names: [polynomial_4]
      max_iterations: 300
  krim [M=7 any d]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.16857
    settings: {rank: 1, sparsity: 0.203, bound: 1.47, threshold: 0.0344, temporal_weight: 1.14, max_iterations: 300}
  krim [M=7]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17117
    settings: {sparsity: 4.2e-05, bound: 1.38, threshold: 0.081, temporal_weight: 4.8, max_iterations: 300}
  lrtc_tv:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.20401
    settings: {spatial_rank: 1.6e-05, spatial_variation: 0.21, temporal_variation: 4.49, step: 3.09, max_iterations: 300}
  mlkrim:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.16792
    settings:
      ranks.0: 22
      ridge: 0.00909
      threshold: 0.0833
      temporal_weight: 11.8
      kernels.names: [polynomial_3]
      max_iterations: 300
  mlkrim [M=1 Q=3]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17247
    settings:
      ridge: 0.00507
      threshold: 0.144
      temporal_weight: 5.93
      kernels.names: [gaussian_0.4]
      max_iterations: 300
  mlkrim [M=7 Q=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.16752
    settings: {ridge: 0.012, threshold: 0.0507, temporal_weight: 15.1, max_iterations: 300}
  mlkrim [M=7 Q=3]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.16725
    settings: {ridge: 0.000549, threshold: 0.0323, temporal_weight: 4.4, max_iterations: 300}
  ps_sparse:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.16292
    settings: {rank: 24, sparsity: 0.00226, iterations: 30}
  storm:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.29423
    settings: {smoothness: 0.109, neighbours: 5, width: 1.06, time_link: 0.0162}
