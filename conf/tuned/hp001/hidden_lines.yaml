# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bart:
  - level: null
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.31339
    settings: {weight: 0.00075, block: 11}
  bilmdm:
  - level: null
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.35959
    settings: {rank: 3, sparsity: 2.12e-05, bound: 3.02, threshold: 0.0747, temporal_weight: 0.405}
  krim:
  - level: null
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.32879
    settings: {rank: 3, sparsity: 0.00456, bound: 0.0861, threshold: 0.0273, temporal_weight: 2.61}
  lrtc_tv:
  - level: null
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.31787
    settings: {spatial_rank: 0.00168, spatial_variation: 0.367, temporal_variation: 1.13, step: 3.03}
  mlkrim:
  - level: null
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.33366
    settings: {ranks.0: 10, ridge: 0.0403, threshold: 0.0469, temporal_weight: 1.45}
  ps_sparse:
  - level: null
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.35786
    settings: {rank: 3, sparsity: 0.0346, iterations: 11}
  storm:
  - level: null
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.40291
    settings: {smoothness: 0.0101, neighbours: 9, width: 1.28, time_link: 0.0249}
