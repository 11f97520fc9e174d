# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bilmdm:
  - level: 20
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.073416
    settings: {rank: 21, sparsity: 0.196, bound: 1.2, threshold: 0.00615, temporal_weight: 0.145}
  krim:
  - level: 20
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.068777
    settings: {rank: 23, sparsity: 1.13e-05, bound: 2.75, threshold: 0.00123, temporal_weight: 0.766}
  krim [M=7]:
  - level: 20
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.076323
    settings: {sparsity: 0.44, bound: 0.367, threshold: 0.0436, temporal_weight: 0.385}
  lrtc_tv:
  - level: 20
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.056759
    settings: {spatial_rank: 0.00986, spatial_variation: 0.345, temporal_variation: 2.02, step: 0.468}
  mlkrim:
  - level: 20
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.069648
    settings: {ranks.0: 46, ridge: 0.00194, threshold: 0.00192, temporal_weight: 7.5}
  mlkrim [M=1 Q=3]:
  - level: 20
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.13301
    settings: {ridge: 0.00536, threshold: 0.0541, temporal_weight: 15.3}
  mlkrim [M=7 Q=2]:
  - level: 20
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.066966
    settings: {ridge: 0.003, threshold: 0.015, temporal_weight: 1.0}
  mlkrim [M=7 Q=3]:
  - level: 20
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.068391
    settings: {ridge: 0.000454, threshold: 0.0362, temporal_weight: 0.266}
  ps_sparse:
  - level: 20
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.065121
    settings: {rank: 29, sparsity: 0.00423, iterations: 8}
  storm:
  - level: 20
    trials: 15
    masks: 1
    sampler: tpe
    score: 0.091944
    settings: {smoothness: 0.00493, neighbours: 4, width: 2.14, time_link: 0.781}
