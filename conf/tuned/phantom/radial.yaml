# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bilmdm:
  - level: 16
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.051691
    settings: {rank: 32, sparsity: 0.000665, bound: 3.65, threshold: 0.00479, temporal_weight: 0.481}
  krim:
  - level: 16
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.058174
    settings: {rank: 12, sparsity: 0.0163, bound: 2.68, threshold: 0.0134, temporal_weight: 7.28}
  krim [M=7]:
  - level: 16
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.052775
    settings: {sparsity: 0.000449, bound: 2.22, threshold: 0.00428, temporal_weight: 0.333}
  lrtc_tv:
  - level: 16
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.044611
    settings: {spatial_rank: 0.00308, spatial_variation: 2.16, temporal_variation: 5.99, step: 0.557}
  mlkrim:
  - level: 16
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.051311
    settings: {ranks.0: 24, ridge: 0.000362, threshold: 0.00116, temporal_weight: 12.7}
  mlkrim [M=1 Q=3]:
  - level: 16
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.10861
    settings: {ridge: 1.01, threshold: 0.101, temporal_weight: 8.99}
  mlkrim [M=7 Q=2]:
  - level: 16
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.049927
    settings: {ridge: 0.00112, threshold: 0.00416, temporal_weight: 1.02}
  mlkrim [M=7 Q=3]:
  - level: 16
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.054894
    settings: {ridge: 0.00022, threshold: 0.00457, temporal_weight: 1.84}
  ps_sparse:
  - level: 16
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.055862
    settings: {rank: 27, sparsity: 0.00879, iterations: 9}
  storm:
  - level: 16
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.068237
    settings: {smoothness: 0.00677, neighbours: 2, width: 0.768, time_link: 0.183}
