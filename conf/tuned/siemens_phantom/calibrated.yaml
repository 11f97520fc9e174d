# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bart [regulariser=wavelet]:
  - level: 3
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.051045
    settings: {weight: 0.00112, block: 17}
  lrtc_tv:
  - level: 3
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.049792
    settings: {spatial_rank: 0.00094, spatial_variation: 0.249, temporal_variation: 6.84, step: 0.0906}
