# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bilmdm:
  - level: 4
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.022942
    settings: {rank: 27, sparsity: 3.6e-05, bound: 1.36, threshold: 0.00343, temporal_weight: 0.065, max_iterations: 300}
  - level: 8
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.050638
    settings: {rank: 16, sparsity: 0.0551, bound: 0.474, threshold: 0.00434, temporal_weight: 0.292, max_iterations: 300}
  - level: 12
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.082148
    settings: {rank: 12, sparsity: 0.00101, bound: 0.565, threshold: 0.00794, temporal_weight: 0.389, max_iterations: 300}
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
    sampler: tpe
    score: 0.023957
    settings:
      rank: 17
      sparsity: 4.07e-05
      bound: 2.76
      threshold: 0.00834
      temporal_weight: 1.58
      kernels.names: [gaussian_0.4]
      max_iterations: 300
  - level: 8
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.048412
    settings:
      rank: 17
      sparsity: 4.95e-05
      bound: 1.69
      threshold: 0.00205
      temporal_weight: 0.197
      kernels.names: [gaussian_0.4]
      max_iterations: 300
  - level: 12
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.073827
    settings:
      rank: 14
      sparsity: 0.000146
      bound: 2.4
      threshold: 0.0222
      temporal_weight: 0.065
      kernels.names: [gaussian_0.4]
      max_iterations: 300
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
    sampler: tpe
    score: 0.00941
    settings: {spatial_rank: 0.00015, spatial_variation: 1.04, temporal_variation: 0.8, step: 0.316, max_iterations: 300}
  - level: 8
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.038657
    settings: {spatial_rank: 1.06e-05, spatial_variation: 0.786, temporal_variation: 0.676, step: 0.116, max_iterations: 300}
  - level: 12
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.071628
    settings: {spatial_rank: 1.62e-05, spatial_variation: 0.602, temporal_variation: 0.115, step: 2.31, max_iterations: 300}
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
    sampler: tpe
    score: 0.022061
    settings:
      ranks.0: 43
      ridge: 0.000444
      threshold: 0.0129
      temporal_weight: 0.773
      kernels.names: [gaussian_median]
      max_iterations: 300
  - level: 8
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.050075
    settings:
      ranks.0: 43
      ridge: 0.000444
      threshold: 0.0129
      temporal_weight: 0.773
      kernels.names: [gaussian_median]
      max_iterations: 300
  - level: 12
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.078754
    settings:
      ranks.0: 21
      ridge: 0.000269
      threshold: 0.00304
      temporal_weight: 1.54
      kernels.names: [polynomial_2]
      max_iterations: 300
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
    sampler: tpe
    score: 0.026319
    settings: {rank: 23, sparsity: 0.00356, iterations: 4}
  - level: 8
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.051537
    settings: {rank: 16, sparsity: 0.00351, iterations: 6}
  - level: 12
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.079183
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
    sampler: tpe
    score: 0.052021
    settings: {smoothness: 0.0511, neighbours: 2, width: 1.24, time_link: 0.00649}
  - level: 8
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.097117
    settings: {smoothness: 0.491, neighbours: 5, width: 0.596, time_link: 0.0016}
  - level: 12
    trials: 25
    masks: 1
    sampler: tpe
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
