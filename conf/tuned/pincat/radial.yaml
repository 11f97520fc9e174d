# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bilmdm:
  - level: 4
    trials: 25
    masks: 1
    score: 0.023361
    settings: {rank: 29, sparsity: 0.0955, bound: 3.13, threshold: 0.00625, temporal_weight: 0.0802}
  - level: 8
    trials: 25
    masks: 1
    score: 0.050272
    settings: {rank: 17, sparsity: 0.0607, bound: 3.23, threshold: 0.018, temporal_weight: 0.342}
  - level: 12
    trials: 25
    masks: 1
    score: 0.077051
    settings: {rank: 12, sparsity: 2.39e-05, bound: 1.16, threshold: 0.00715, temporal_weight: 0.158}
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10866
    settings: {rank: 9, sparsity: 0.0147, bound: 2.34, threshold: 0.0223, temporal_weight: 0.0593, max_iterations: 50}
  bilmdm [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10762
    settings: {rank: 9, sparsity: 3.66e-05, bound: 3.64, threshold: 0.00404, temporal_weight: 0.302, max_iterations: 50}
  bilmdm [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10938
    settings: {rank: 9, sparsity: 3.51e-05, bound: 1.85, threshold: 0.00723, temporal_weight: 1.81, max_iterations: 50}
  krim:
  - level: 4
    trials: 25
    masks: 1
    score: 0.025566
    settings: {rank: 15, sparsity: 0.00356, bound: 1.71, threshold: 0.00166, temporal_weight: 6.55}
  - level: 8
    trials: 25
    masks: 1
    score: 0.052874
    settings: {rank: 13, sparsity: 0.0933, bound: 1.44, threshold: 0.00726, temporal_weight: 0.502}
  - level: 12
    trials: 25
    masks: 1
    score: 0.077194
    settings: {rank: 13, sparsity: 0.0933, bound: 1.44, threshold: 0.00726, temporal_weight: 0.502}
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10375
    settings:
      rank: 10
      sparsity: 0.000381
      bound: 2.19
      threshold: 0.00664
      temporal_weight: 0.638
      kernels.names: [gaussian_0.8]
      max_iterations: 50
  krim [M=7 any d]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.11062
    settings: {rank: 2, sparsity: 2.17e-05, bound: 0.0209, threshold: 0.00224, temporal_weight: 0.646, max_iterations: 50}
  krim [M=7]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.12543
    settings: {sparsity: 0.0411, bound: 3.3, threshold: 0.00557, temporal_weight: 0.053, max_iterations: 50}
  krim [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10796
    settings:
      rank: 8
      sparsity: 0.000351
      bound: 0.371
      threshold: 0.0229
      temporal_weight: 0.352
      kernels.names: [gaussian_0.8]
      max_iterations: 50
  krim [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10354
    settings:
      rank: 11
      sparsity: 1.5e-05
      bound: 0.19
      threshold: 0.034
      temporal_weight: 0.0839
      kernels.names: [polynomial_4]
      max_iterations: 50
  lrtc_tv:
  - level: 4
    trials: 25
    masks: 1
    score: 0.0094255
    settings: {spatial_rank: 0.0385, spatial_variation: 0.682, temporal_variation: 0.989, step: 0.0601}
  - level: 8
    trials: 25
    masks: 1
    score: 0.037189
    settings: {spatial_rank: 0.00093, spatial_variation: 0.807, temporal_variation: 0.27, step: 0.245}
  - level: 12
    trials: 25
    masks: 1
    score: 0.070061
    settings: {spatial_rank: 0.00093, spatial_variation: 0.807, temporal_variation: 0.27, step: 0.245}
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.099775
    settings: {spatial_rank: 0.00203, spatial_variation: 0.875, temporal_variation: 0.065, step: 0.253, max_iterations: 300}
  lrtc_tv [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10112
    settings: {spatial_rank: 6.33e-05, spatial_variation: 0.637, temporal_variation: 0.0809, step: 0.583, max_iterations: 300}
  lrtc_tv [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.097252
    settings: {spatial_rank: 1.2e-05, spatial_variation: 0.536, temporal_variation: 0.0663, step: 0.192, max_iterations: 300}
  mlkrim:
  - level: 4
    trials: 25
    masks: 1
    score: 0.022588
    settings: {ranks.0: 20, ridge: 0.000344, threshold: 0.00108, temporal_weight: 2.45}
  - level: 8
    trials: 25
    masks: 1
    score: 0.048444
    settings: {ranks.0: 15, ridge: 0.000257, threshold: 0.0171, temporal_weight: 0.148}
  - level: 12
    trials: 25
    masks: 1
    score: 0.071686
    settings: {ranks.0: 15, ridge: 0.000257, threshold: 0.0171, temporal_weight: 0.148}
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10505
    settings:
      ranks.0: 11
      ridge: 0.000262
      threshold: 0.0029
      temporal_weight: 0.707
      kernels.names: [gaussian_0.8]
      max_iterations: 300
  mlkrim [M=1 Q=3]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.15099
    settings:
      ridge: 0.00309
      threshold: 0.0719
      temporal_weight: 15.2
      kernels.names: [gaussian_0.8]
      max_iterations: 300
  mlkrim [M=7 Q=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10793
    settings: {ridge: 0.00283, threshold: 0.0384, temporal_weight: 0.193, max_iterations: 300}
  mlkrim [M=7 Q=3]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.1014
    settings: {ridge: 0.000473, threshold: 0.0156, temporal_weight: 0.236, max_iterations: 300}
  mlkrim [no factor model]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.16502
    settings: {threshold: 0.00317, temporal_weight: 0.335}
  mlkrim [no temporal sparsity]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.13023
    settings: {ranks.0: 10, ridge: 0.00042}
  mlkrim [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10673
    settings:
      ranks.0: 9
      ridge: 0.000964
      threshold: 0.00597
      temporal_weight: 0.454
      kernels.names: [gaussian_median]
      max_iterations: 300
  mlkrim [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10709
    settings:
      ranks.0: 28
      ridge: 0.00045
      threshold: 0.0345
      temporal_weight: 0.148
      kernels.names: [polynomial_3]
      max_iterations: 300
  ps_sparse:
  - level: 4
    trials: 25
    masks: 1
    score: 0.026319
    settings: {rank: 23, sparsity: 0.00356, iterations: 4}
  - level: 8
    trials: 25
    masks: 1
    score: 0.051537
    settings: {rank: 16, sparsity: 0.00351, iterations: 6}
  - level: 12
    trials: 25
    masks: 1
    score: 0.079184
    settings: {rank: 16, sparsity: 0.00351, iterations: 6}
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10924
    settings: {rank: 10, sparsity: 0.0111, iterations: 5}
  ps_sparse [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10969
    settings: {rank: 13, sparsity: 0.00124, iterations: 4}
  ps_sparse [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10588
    settings: {rank: 12, sparsity: 0.000921, iterations: 5}
  storm:
  - level: 4
    trials: 25
    masks: 1
    score: 0.052021
    settings: {smoothness: 0.0511, neighbours: 2, width: 1.24, time_link: 0.00649}
  - level: 8
    trials: 25
    masks: 1
    score: 0.097117
    settings: {smoothness: 0.491, neighbours: 5, width: 0.596, time_link: 0.0016}
  - level: 12
    trials: 25
    masks: 1
    score: 0.12831
    settings: {smoothness: 0.491, neighbours: 5, width: 0.596, time_link: 0.0016}
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.15493
    settings: {smoothness: 0.000812, neighbours: 6, width: 2.35, time_link: 0.0443}
  storm [search_seed=1]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.15514
    settings: {smoothness: 0.000104, neighbours: 7, width: 1.78, time_link: 0.03}
  storm [search_seed=2]:
  - level: 16
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.15308
    settings: {smoothness: 0.000175, neighbours: 7, width: 2.28, time_link: 0.0161}
