# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bart:
  - level: null
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.5653
    settings: {weight: 0.00191, block: 5}
  lrtc_tv:
  - level: null
    trials: 25
    masks: 1
    sampler: tpe
    score: 0.59343
    settings: {spatial_rank: 0.000683, spatial_variation: 0.364, temporal_variation: 1.23, step: 2.7}
