# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bart:
  - level: 4
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.24445
    settings: {weight: 0.00282, block: 16}
  bilmdm:
  - level: 4
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.2551
    settings: {rank: 29, sparsity: 0.00528, bound: 0.0716, threshold: 0.164, temporal_weight: 0.101}
  krim:
  - level: 4
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.24784
    settings: {rank: 4, sparsity: 0.0168, bound: 0.0728, threshold: 0.096, temporal_weight: 4.03}
  lrtc_tv:
  - level: 4
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.2422
    settings: {spatial_rank: 0.0228, spatial_variation: 0.292, temporal_variation: 0.0395, step: 8.07}
  mlkrim:
  - level: 4
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.24895
    settings: {ranks.0: 9, ridge: 2.62, threshold: 0.0694, temporal_weight: 6.1}
  ps_sparse:
  - level: 4
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.26486
    settings: {rank: 32, sparsity: 0.0127, iterations: 4}
  storm:
  - level: 4
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.29517
    settings: {smoothness: 0.000301, neighbours: 8, width: 1.46, time_link: 0.847}
