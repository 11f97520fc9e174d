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
  bilmdm [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.26424
    settings: {rank: 4, sparsity: 0.000485, bound: 3.71, threshold: 0.0388, temporal_weight: 0.526, max_iterations: 50}
  bilmdm [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.24565
    settings: {rank: 7, sparsity: 0.0129, bound: 0.496, threshold: 0.0146, temporal_weight: 0.24, max_iterations: 50}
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
  krim [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.24237
    settings:
      rank: 4
      sparsity: 0.000952
      bound: 0.0554
      threshold: 0.015
      temporal_weight: 0.456
      kernels.names: [polynomial_4]
      max_iterations: 50
  krim [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.23597
    settings:
      rank: 4
      sparsity: 0.000208
      bound: 0.0207
      threshold: 0.0324
      temporal_weight: 0.309
      kernels.names: [polynomial_1]
      max_iterations: 300
  lrtc_tv:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.23555
    settings: {spatial_rank: 0.00168, spatial_variation: 0.0861, temporal_variation: 1.4, step: 5.23, max_iterations: 300}
  lrtc_tv [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.23545
    settings: {spatial_rank: 0.000945, spatial_variation: 0.0622, temporal_variation: 1.85, step: 2.6, max_iterations: 50}
  lrtc_tv [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.23828
    settings: {spatial_rank: 2.85e-05, spatial_variation: 0.0376, temporal_variation: 2.13, step: 2.97, max_iterations: 300}
  mlkrim:
  - level: 8
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17377
    settings:
      ranks.0: 30
      ridge: 0.0593
      threshold: 0.0778
      temporal_weight: 0.0929
      kernels.names: [gaussian_0.8]
      max_iterations: 300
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
  mlkrim [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.23436
    settings:
      ranks.0: 44
      ridge: 0.111
      threshold: 0.00424
      temporal_weight: 3.71
      kernels.names: [gaussian_0.4]
      max_iterations: 300
  mlkrim [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.23438
    settings:
      ranks.0: 38
      ridge: 0.288
      threshold: 0.0193
      temporal_weight: 0.469
      kernels.names: [gaussian_0.8]
      max_iterations: 300
  ps_sparse:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.25439
    settings: {rank: 5, sparsity: 0.0123, iterations: 5}
  ps_sparse [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.26422
    settings: {rank: 7, sparsity: 0.0166, iterations: 5}
  ps_sparse [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.26026
    settings: {rank: 6, sparsity: 0.00739, iterations: 7}
  storm:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.34196
    settings: {smoothness: 0.0152, neighbours: 2, width: 0.68, time_link: 0.00497}
  storm [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.3453
    settings: {smoothness: 0.012, neighbours: 2, width: 1.22, time_link: 0.095}
  storm [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.34894
    settings: {smoothness: 0.000673, neighbours: 3, width: 0.858, time_link: 0.0809}
