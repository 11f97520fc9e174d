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
  bilmdm [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.1594
    settings: {rank: 3, sparsity: 2.54e-05, bound: 0.244, threshold: 0.0384, temporal_weight: 1.12, max_iterations: 300}
  bilmdm [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17221
    settings: {rank: 13, sparsity: 0.0817, bound: 4.8, threshold: 0.13, temporal_weight: 0.415, max_iterations: 300}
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
  krim [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.15819
    settings:
      rank: 6
      sparsity: 0.00255
      bound: 3.01
      threshold: 0.116
      temporal_weight: 8.06
      kernels.names: [polynomial_4]
      max_iterations: 50
  krim [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17611
    settings:
      rank: 14
      sparsity: 2.03e-05
      bound: 1.91
      threshold: 0.176
      temporal_weight: 5.6
      kernels.names: [polynomial_1]
      max_iterations: 50
  lrtc_tv:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.20401
    settings: {spatial_rank: 1.6e-05, spatial_variation: 0.21, temporal_variation: 4.49, step: 3.09, max_iterations: 300}
  lrtc_tv [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.1704
    settings: {spatial_rank: 0.00738, spatial_variation: 0.0762, temporal_variation: 6.58, step: 8.57, max_iterations: 300}
  lrtc_tv [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.19442
    settings: {spatial_rank: 2.13e-05, spatial_variation: 0.159, temporal_variation: 6.93, step: 7.78, max_iterations: 300}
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
  mlkrim [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.15462
    settings:
      ranks.0: 49
      ridge: 0.000244
      threshold: 0.0263
      temporal_weight: 1.63
      kernels.names: [polynomial_4]
      max_iterations: 300
  mlkrim [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.16847
    settings:
      ranks.0: 4
      ridge: 0.00143
      threshold: 0.0342
      temporal_weight: 4.39
      kernels.names: [polynomial_2]
      max_iterations: 300
  ps_sparse:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.16292
    settings: {rank: 24, sparsity: 0.00226, iterations: 30}
  ps_sparse [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.15049
    settings: {rank: 32, sparsity: 0.000859, iterations: 25}
  ps_sparse [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.16272
    settings: {rank: 27, sparsity: 0.00173, iterations: 35}
  storm:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.29423
    settings: {smoothness: 0.109, neighbours: 5, width: 1.06, time_link: 0.0162}
  storm [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.23137
    settings: {smoothness: 0.0632, neighbours: 4, width: 2.15, time_link: 0.0326}
  storm [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.28502
    settings: {smoothness: 0.01, neighbours: 5, width: 1.0, time_link: 0.1}
