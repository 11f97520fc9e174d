# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bilmdm:
  - level: 4
    trials: 25
    masks: 1
    score: 0.037735
    settings: {rank: 18, sparsity: 3.04e-05, bound: 1.23, threshold: 0.00936, temporal_weight: 0.13}
  - level: 8
    trials: 25
    masks: 1
    score: 0.076574
    settings: {rank: 14, sparsity: 9.32e-05, bound: 1.49, threshold: 0.0033, temporal_weight: 0.128}
  - level: 12
    trials: 25
    masks: 1
    score: 0.11111
    settings: {rank: 14, sparsity: 9.32e-05, bound: 1.49, threshold: 0.0033, temporal_weight: 0.128}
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
    score: 0.037761
    settings: {rank: 21, sparsity: 1.19e-05, bound: 0.0574, threshold: 0.0212, temporal_weight: 0.0565}
  - level: 8
    trials: 25
    masks: 1
    score: 0.077414
    settings: {rank: 10, sparsity: 4.83e-05, bound: 0.186, threshold: 0.00848, temporal_weight: 0.667}
  - level: 12
    trials: 25
    masks: 1
    score: 0.10624
    settings: {rank: 10, sparsity: 4.83e-05, bound: 0.186, threshold: 0.00848, temporal_weight: 0.667}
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
    score: 0.019001
    settings: {spatial_rank: 7.92e-05, spatial_variation: 2.6, temporal_variation: 0.868, step: 0.202}
  - level: 8
    trials: 25
    masks: 1
    score: 0.061303
    settings: {spatial_rank: 0.000395, spatial_variation: 2.17, temporal_variation: 0.254, step: 0.575}
  - level: 12
    trials: 25
    masks: 1
    score: 0.097933
    settings: {spatial_rank: 0.000269, spatial_variation: 0.652, temporal_variation: 0.0681, step: 0.458}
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
    score: 0.03912
    settings: {ranks.0: 27, ridge: 0.000514, threshold: 0.00166, temporal_weight: 0.84}
  - level: 8
    trials: 25
    masks: 1
    score: 0.073506
    settings: {ranks.0: 15, ridge: 0.000454, threshold: 0.0042, temporal_weight: 0.243}
  - level: 12
    trials: 25
    masks: 1
    score: 0.10568
    settings: {ranks.0: 13, ridge: 0.00408, threshold: 0.00179, temporal_weight: 2.13}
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
    score: 0.043518
    settings: {rank: 20, sparsity: 0.00586, iterations: 10}
  - level: 8
    trials: 25
    masks: 1
    score: 0.07653
    settings: {rank: 15, sparsity: 0.00209, iterations: 3}
  - level: 12
    trials: 25
    masks: 1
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
    score: 0.073801
    settings: {smoothness: 0.00023, neighbours: 11, width: 0.572, time_link: 0.00359}
  - level: 8
    trials: 25
    masks: 1
    score: 0.11862
    settings: {smoothness: 0.00023, neighbours: 11, width: 0.572, time_link: 0.00359}
  - level: 12
    trials: 25
    masks: 1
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
