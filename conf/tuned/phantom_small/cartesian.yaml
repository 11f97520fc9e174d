# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bilmdm:
  - level: 20
    trials: 25
    masks: 1
    score: 0.18761
    settings: {rank: 7, sparsity: 2.46e-05, bound: 0.3, threshold: 0.178, temporal_weight: 0.78}
  krim:
  - level: 20
    trials: 25
    masks: 1
    score: 0.17377
    settings: {rank: 3, sparsity: 0.0633, bound: 2.29, threshold: 0.189, temporal_weight: 11.5}
  krim [M=7 any d]:
  - level: 20
    trials: 25
    masks: 1
    score: 0.17584
    settings: {rank: 2, sparsity: 1.82e-05, bound: 0.021, threshold: 0.168, temporal_weight: 13.1}
  krim [M=7]:
  - level: 20
    trials: 25
    masks: 1
    score: 0.17673
    settings: {sparsity: 0.394, bound: 1.82, threshold: 0.197, temporal_weight: 11.7}
  lrtc_tv:
  - level: 20
    trials: 25
    masks: 1
    score: 0.23586
    settings: {spatial_rank: 3.28e-05, spatial_variation: 0.0738, temporal_variation: 0.28, step: 0.828}
  mlkrim:
  - level: 20
    trials: 25
    masks: 1
    score: 0.17365
    settings: {ranks.0: 6, ridge: 0.024, threshold: 0.158, temporal_weight: 9.6}
  mlkrim [M=1 Q=3]:
  - level: 20
    trials: 25
    masks: 1
    score: 0.17589
    settings: {ridge: 0.00364, threshold: 0.177, temporal_weight: 4.63}
  mlkrim [M=7 Q=2]:
  - level: 20
    trials: 25
    masks: 1
    score: 0.17374
    settings: {ridge: 0.00944, threshold: 0.177, temporal_weight: 7.76}
  mlkrim [M=7 Q=3]:
  - level: 20
    trials: 25
    masks: 1
    score: 0.17384
    settings: {ridge: 0.0016, threshold: 0.139, temporal_weight: 11.3}
  ps_sparse:
  - level: 20
    trials: 25
    masks: 1
    score: 0.16292
    settings: {rank: 24, sparsity: 0.00226, iterations: 30}
  storm:
  - level: 20
    trials: 25
    masks: 1
    score: 0.29423
    settings: {smoothness: 0.109, neighbours: 5, width: 1.06, time_link: 0.0162}
