# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bilmdm:
  - level: 4
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.040066
    settings: {rank: 22, sparsity: 3.22e-05, bound: 1.36, threshold: 0.00306, temporal_weight: 0.179, max_iterations: 50}
  - level: 8
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.074789
    settings: {rank: 15, sparsity: 1.25e-05, bound: 1.61, threshold: 0.00318, temporal_weight: 0.134, max_iterations: 50}
  - level: 12
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.11224
    settings: {rank: 15, sparsity: 1.25e-05, bound: 1.61, threshold: 0.00318, temporal_weight: 0.134, max_iterations: 50}
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17314
    settings: {rank: 7, sparsity: 0.182, bound: 0.56, threshold: 0.0721, temporal_weight: 0.157, max_iterations: 50}
  bilmdm [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17454
    settings: {rank: 8, sparsity: 1.95e-05, bound: 0.537, threshold: 0.0141, temporal_weight: 0.97, max_iterations: 50}
  bilmdm [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17675
    settings: {rank: 8, sparsity: 0.001, bound: 1.0, threshold: 0.015, temporal_weight: 1.0, max_iterations: 50}
  krim:
  - level: 4
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.041673
    settings:
      rank: 16
      sparsity: 0.0317
      bound: 0.313
      threshold: 0.0552
      temporal_weight: 0.253
      kernels.names: [gaussian_0.8]
      max_iterations: 50
  - level: 8
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.074418
    settings:
      rank: 12
      sparsity: 0.02
      bound: 0.624
      threshold: 0.0165
      temporal_weight: 0.377
      kernels.names: [gaussian_0.8]
      max_iterations: 50
  - level: 12
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10597
    settings:
      rank: 12
      sparsity: 0.02
      bound: 0.624
      threshold: 0.0165
      temporal_weight: 0.377
      kernels.names: [gaussian_0.8]
      max_iterations: 50
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17254
    settings:
      rank: 8
      sparsity: 0.001
      bound: 1.0
      threshold: 0.015
      temporal_weight: 1.0
      kernels.names: [gaussian_0.8]
      max_iterations: 50
  krim [M=7 any d]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.16595
    settings: {rank: 2, sparsity: 6.14e-05, bound: 0.033, threshold: 0.0144, temporal_weight: 0.382, max_iterations: 300}
  krim [M=7]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.18745
    settings: {sparsity: 9.61e-05, bound: 0.0229, threshold: 0.118, temporal_weight: 0.388, max_iterations: 300}
  krim [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17337
    settings:
      rank: 8
      sparsity: 0.001
      bound: 1.0
      threshold: 0.015
      temporal_weight: 1.0
      kernels.names: [gaussian_0.8]
      max_iterations: 50
  krim [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17487
    settings:
      rank: 8
      sparsity: 0.242
      bound: 0.31
      threshold: 0.014
      temporal_weight: 5.18
      kernels.names: [gaussian_0.8]
      max_iterations: 50
  lrtc_tv:
  - level: 4
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.020688
    settings: {spatial_rank: 2.01e-05, spatial_variation: 1.52, temporal_variation: 0.498, step: 0.661, max_iterations: 300}
  - level: 8
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.061898
    settings: {spatial_rank: 0.00019, spatial_variation: 1.17, temporal_variation: 0.124, step: 0.234, max_iterations: 300}
  - level: 12
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.099861
    settings: {spatial_rank: 0.000521, spatial_variation: 0.736, temporal_variation: 0.0524, step: 0.61, max_iterations: 300}
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.16059
    settings: {spatial_rank: 4.58e-05, spatial_variation: 1.36, temporal_variation: 1.24, step: 0.537, max_iterations: 300}
  lrtc_tv [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.16872
    settings: {spatial_rank: 0.000288, spatial_variation: 0.611, temporal_variation: 0.515, step: 0.673, max_iterations: 50}
  lrtc_tv [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.16756
    settings: {spatial_rank: 1.27e-05, spatial_variation: 0.632, temporal_variation: 0.464, step: 1.43, max_iterations: 300}
  mlkrim:
  - level: 4
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.036595
    settings:
      ranks.0: 19
      ridge: 0.00043
      threshold: 0.00372
      temporal_weight: 1.09
      kernels.names: [gaussian_0.8]
      max_iterations: 300
  - level: 8
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.07206
    settings:
      ranks.0: 31
      ridge: 0.0014
      threshold: 0.00952
      temporal_weight: 0.623
      kernels.names: [gaussian_0.8]
      max_iterations: 300
  - level: 12
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.10607
    settings:
      ranks.0: 14
      ridge: 0.00364
      threshold: 0.0222
      temporal_weight: 0.17
      kernels.names: [gaussian_0.8]
      max_iterations: 300
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.1706
    settings:
      ranks.0: 29
      ridge: 0.00763
      threshold: 0.033
      temporal_weight: 1.17
      kernels.names: [gaussian_0.8]
      max_iterations: 300
  mlkrim [M=1 Q=3]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.19
    settings:
      ridge: 0.116
      threshold: 0.0541
      temporal_weight: 16.0
      kernels.names: [gaussian_0.4]
      max_iterations: 300
  mlkrim [M=7 Q=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.1725
    settings: {ridge: 0.00712, threshold: 0.0459, temporal_weight: 0.496, max_iterations: 300}
  mlkrim [M=7 Q=3]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17253
    settings: {ridge: 0.000935, threshold: 0.0036, temporal_weight: 2.95, max_iterations: 300}
  mlkrim [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17134
    settings:
      ranks.0: 23
      ridge: 0.000355
      threshold: 0.00307
      temporal_weight: 3.04
      kernels.names: [polynomial_4]
      max_iterations: 300
  mlkrim [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17414
    settings:
      ranks.0: 40
      ridge: 0.02
      threshold: 0.00922
      temporal_weight: 1.04
      kernels.names: [gaussian_0.8]
      max_iterations: 300
  ps_sparse:
  - level: 4
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.043518
    settings: {rank: 20, sparsity: 0.00586, iterations: 10}
  - level: 8
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.076529
    settings: {rank: 15, sparsity: 0.00209, iterations: 3}
  - level: 12
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.11036
    settings: {rank: 10, sparsity: 0.00372, iterations: 8}
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.16864
    settings: {rank: 9, sparsity: 0.000919, iterations: 11}
  ps_sparse [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17426
    settings: {rank: 9, sparsity: 0.00648, iterations: 7}
  ps_sparse [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.17533
    settings: {rank: 12, sparsity: 0.003, iterations: 20}
  storm:
  - level: 4
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.073801
    settings: {smoothness: 0.00023, neighbours: 11, width: 0.572, time_link: 0.00359}
  - level: 8
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.11862
    settings: {smoothness: 0.00023, neighbours: 11, width: 0.572, time_link: 0.00359}
  - level: 12
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.14957
    settings: {smoothness: 0.00015, neighbours: 10, width: 0.53, time_link: 0.0128}
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.22059
    settings: {smoothness: 0.00349, neighbours: 8, width: 1.16, time_link: 0.00994}
  storm [search_seed=1]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.21607
    settings: {smoothness: 0.000734, neighbours: 8, width: 1.82, time_link: 0.0187}
  storm [search_seed=2]:
  - level: 20
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.21263
    settings: {smoothness: 0.000724, neighbours: 7, width: 1.48, time_link: 0.00314}
