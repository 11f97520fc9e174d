# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bilmdm:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.082746
    settings: {rank: 7, sparsity: 1.54e-05, bound: 1.67, threshold: 0.0274, temporal_weight: 0.124, max_iterations: 300}
  bilmdm [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.086774
    settings: {rank: 5, sparsity: 0.00537, bound: 4.03, threshold: 0.00318, temporal_weight: 0.912, max_iterations: 300}
  bilmdm [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.087524
    settings: {rank: 6, sparsity: 3.58e-05, bound: 0.75, threshold: 0.0521, temporal_weight: 0.101, max_iterations: 50}
  krim:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.086243
    settings:
      rank: 7
      sparsity: 0.176
      bound: 1.44
      threshold: 0.00614
      temporal_weight: 2.96
      kernels.names: [gaussian_0.8]
      max_iterations: 300
  krim [M=7 any d]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.085491
    settings: {rank: 1, sparsity: 1.31e-05, bound: 0.899, threshold: 0.00267, temporal_weight: 1.41, max_iterations: 50}
  krim [M=7]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10108
    settings: {sparsity: 0.143, bound: 2.22, threshold: 0.0268, temporal_weight: 0.424, max_iterations: 300}
  krim [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.084597
    settings:
      rank: 6
      sparsity: 0.000364
      bound: 3.4
      threshold: 0.00668
      temporal_weight: 0.842
      kernels.names: [gaussian_0.8]
      max_iterations: 50
  krim [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.08451
    settings:
      rank: 7
      sparsity: 0.00644
      bound: 3.22
      threshold: 0.0205
      temporal_weight: 0.339
      kernels.names: [gaussian_0.8]
      max_iterations: 50
  lrtc_tv:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.096975
    settings: {spatial_rank: 0.00101, spatial_variation: 0.152, temporal_variation: 1.08, step: 0.72, max_iterations: 50}
  lrtc_tv [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.099689
    settings: {spatial_rank: 1.28e-05, spatial_variation: 0.183, temporal_variation: 3.44, step: 0.249, max_iterations: 300}
  lrtc_tv [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10366
    settings: {spatial_rank: 3.82e-05, spatial_variation: 0.0354, temporal_variation: 0.41, step: 0.778, max_iterations: 50}
  mlkrim:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.083952
    settings:
      ranks.0: 9
      ridge: 0.000294
      threshold: 0.0117
      temporal_weight: 0.297
      kernels.names: [gaussian_0.8]
      max_iterations: 300
  mlkrim [M=1 Q=3]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.1197
    settings:
      ridge: 0.0899
      threshold: 0.0373
      temporal_weight: 12.4
      kernels.names: [polynomial_3]
      max_iterations: 300
  mlkrim [M=7 Q=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.085143
    settings: {ridge: 0.00172, threshold: 0.0303, temporal_weight: 0.178, max_iterations: 300}
  mlkrim [M=7 Q=3]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.08482
    settings: {ridge: 0.00032, threshold: 0.0205, temporal_weight: 0.193, max_iterations: 300}
  mlkrim [no factor model]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.10692
    settings: {threshold: 0.0153, temporal_weight: 2.71}
  mlkrim [no temporal sparsity]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.12616
    settings: {ranks.0: 9, ridge: 0.000292}
  mlkrim [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.085206
    settings:
      ranks.0: 19
      ridge: 0.00235
      threshold: 0.00951
      temporal_weight: 1.04
      kernels.names: [gaussian_0.4]
      max_iterations: 300
  mlkrim [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.086447
    settings:
      ranks.0: 10
      ridge: 0.00104
      threshold: 0.00416
      temporal_weight: 2.68
      kernels.names: [gaussian_0.8]
      max_iterations: 300
  ps_sparse:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.086259
    settings: {rank: 19, sparsity: 0.00139, iterations: 10}
  ps_sparse [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.086362
    settings: {rank: 19, sparsity: 0.00082, iterations: 12}
  ps_sparse [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.086731
    settings: {rank: 17, sparsity: 0.000194, iterations: 12}
  storm:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.13129
    settings: {smoothness: 0.0729, neighbours: 6, width: 0.996, time_link: 0.174}
  storm [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.13078
    settings: {smoothness: 0.01, neighbours: 5, width: 1.0, time_link: 0.1}
  storm [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.13228
    settings: {smoothness: 0.01, neighbours: 5, width: 1.0, time_link: 0.1}
