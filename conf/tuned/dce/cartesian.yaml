# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bilmdm:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.3864
    settings: {rank: 7, sparsity: 0.00147, bound: 0.0811, threshold: 0.00462, temporal_weight: 1.24, max_iterations: 50}
  bilmdm [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.41161
    settings: {rank: 3, sparsity: 0.13, bound: 4.98, threshold: 0.00125, temporal_weight: 3.7, max_iterations: 50}
  bilmdm [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.33735
    settings: {rank: 3, sparsity: 0.472, bound: 2.79, threshold: 0.0114, temporal_weight: 1.61, max_iterations: 50}
  krim:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.36652
    settings:
      rank: 2
      sparsity: 0.000279
      bound: 0.046
      threshold: 0.0229
      temporal_weight: 0.452
      kernels.names: [gaussian_0.4]
      max_iterations: 300
  krim [M=7 any d]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.38558
    settings: {rank: 1, sparsity: 0.000108, bound: 0.0459, threshold: 0.023, temporal_weight: 0.109, max_iterations: 300}
  krim [M=7]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.38872
    settings: {sparsity: 0.000168, bound: 0.0731, threshold: 0.00388, temporal_weight: 0.365, max_iterations: 50}
  krim [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.39389
    settings:
      rank: 2
      sparsity: 0.0182
      bound: 4.48
      threshold: 0.00647
      temporal_weight: 1.55
      kernels.names: [polynomial_2]
      max_iterations: 50
  krim [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.32812
    settings:
      rank: 4
      sparsity: 0.000701
      bound: 0.0262
      threshold: 0.0267
      temporal_weight: 0.876
      kernels.names: [gaussian_median]
      max_iterations: 300
  lrtc_tv:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.37625
    settings: {spatial_rank: 0.000983, spatial_variation: 0.126, temporal_variation: 1.91, step: 3.03, max_iterations: 50}
  lrtc_tv [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.4156
    settings: {spatial_rank: 0.000311, spatial_variation: 0.194, temporal_variation: 3.51, step: 2.02, max_iterations: 300}
  lrtc_tv [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.33466
    settings: {spatial_rank: 4.03e-05, spatial_variation: 0.108, temporal_variation: 1.94, step: 1.34, max_iterations: 300}
  mlkrim:
  - level: 8
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.2043
    settings:
      ranks.0: 6
      ridge: 0.000671
      threshold: 0.00257
      temporal_weight: 10.4
      kernels.names: [polynomial_4]
      max_iterations: 300
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.35618
    settings:
      ranks.0: 9
      ridge: 0.000597
      threshold: 0.0912
      temporal_weight: 0.149
      kernels.names: [polynomial_4]
      max_iterations: 300
  mlkrim [M=1 Q=3]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.37169
    settings:
      ridge: 0.0758
      threshold: 0.0095
      temporal_weight: 3.44
      kernels.names: [polynomial_2]
      max_iterations: 300
  mlkrim [M=7 Q=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.36535
    settings: {ridge: 0.0277, threshold: 0.00123, temporal_weight: 2.69, max_iterations: 300}
  mlkrim [M=7 Q=3]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.36061
    settings: {ridge: 0.0179, threshold: 0.0225, temporal_weight: 0.283, max_iterations: 300}
  mlkrim [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.37958
    settings:
      ranks.0: 3
      ridge: 0.00319
      threshold: 0.0062
      temporal_weight: 0.569
      kernels.names: [gaussian_0.2]
      max_iterations: 300
  mlkrim [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.3206
    settings:
      ranks.0: 4
      ridge: 0.00113
      threshold: 0.13
      temporal_weight: 0.08
      kernels.names: [polynomial_4]
      max_iterations: 300
  ps_sparse:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.38628
    settings: {rank: 4, sparsity: 0.00696, iterations: 4}
  ps_sparse [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.40021
    settings: {rank: 3, sparsity: 0.0237, iterations: 10}
  ps_sparse [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.35244
    settings: {rank: 5, sparsity: 0.00636, iterations: 4}
  storm:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.48571
    settings: {smoothness: 0.00122, neighbours: 3, width: 1.65, time_link: 0.532}
  storm [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.51509
    settings: {smoothness: 0.01, neighbours: 5, width: 1.0, time_link: 0.1}
  storm [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.44651
    settings: {smoothness: 0.00184, neighbours: 5, width: 0.91, time_link: 0.355}
