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
    score: 0.17293
    settings: {rank: 8, sparsity: 3.43e-05, bound: 1.21, threshold: 0.0235, temporal_weight: 0.765}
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
    score: 0.17197
    settings: {rank: 8, sparsity: 0.000814, bound: 2.16, threshold: 0.0155, temporal_weight: 3.31}
  krim [M=7 any d]:
  - level: 20
    trials: 25
    masks: 1
    score: 0.16872
    settings: {rank: 2, sparsity: 0.0632, bound: 0.093, threshold: 0.00147, temporal_weight: 4.56}
  krim [M=7]:
  - level: 20
    trials: 25
    masks: 1
    score: 0.19064
    settings: {sparsity: 3.28e-05, bound: 0.361, threshold: 0.197, temporal_weight: 0.499}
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
    score: 0.15886
    settings: {spatial_rank: 0.000148, spatial_variation: 0.668, temporal_variation: 0.581, step: 1.01}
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
    score: 0.17369
    settings: {ranks.0: 7, ridge: 0.0123, threshold: 0.0766, temporal_weight: 1.02}
  mlkrim [M=1 Q=3]:
  - level: 20
    trials: 25
    masks: 1
    score: 0.18851
    settings: {ridge: 1.2, threshold: 0.0631, temporal_weight: 14.0}
  mlkrim [M=7 Q=2]:
  - level: 20
    trials: 25
    masks: 1
    score: 0.17368
    settings: {ridge: 0.00391, threshold: 0.0351, temporal_weight: 0.874}
  mlkrim [M=7 Q=3]:
  - level: 20
    trials: 25
    masks: 1
    score: 0.17221
    settings: {ridge: 0.00073, threshold: 0.0306, temporal_weight: 1.09}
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
    score: 0.16864
    settings: {rank: 9, sparsity: 0.000919, iterations: 11}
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
    score: 0.22059
    settings: {smoothness: 0.00349, neighbours: 8, width: 1.16, time_link: 0.00994}
