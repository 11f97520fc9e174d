# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bilmdm:
  - level: 20
    trials: 25
    masks: 1
    score: 0.374
    settings: {rank: 3, sparsity: 0.133, bound: 2.51, threshold: 0.132, temporal_weight: 0.125}
  krim:
  - level: 20
    trials: 25
    masks: 1
    score: 0.3724
    settings: {rank: 3, sparsity: 1.31e-05, bound: 0.0872, threshold: 0.0168, temporal_weight: 0.561}
  krim [M=7 any d]:
  - level: 20
    trials: 25
    masks: 1
    score: 0.40146
    settings: {rank: 1, sparsity: 2.84e-05, bound: 0.439, threshold: 0.0484, temporal_weight: 0.14}
  krim [M=7]:
  - level: 20
    trials: 25
    masks: 1
    score: 0.39741
    settings: {sparsity: 7.82e-05, bound: 0.0251, threshold: 0.00226, temporal_weight: 0.837}
  lrtc_tv:
  - level: 20
    trials: 25
    masks: 1
    score: 0.37831
    settings: {spatial_rank: 0.00175, spatial_variation: 0.0425, temporal_variation: 0.679, step: 1.32}
  mlkrim:
  - level: 8
    trials: 25
    masks: 1
    score: 0.20208
    settings: {ranks.0: 12, ridge: 0.059, threshold: 0.01, temporal_weight: 1.97}
  - level: 20
    trials: 25
    masks: 1
    score: 0.36623
    settings: {ranks.0: 45, ridge: 0.751, threshold: 0.0945, temporal_weight: 0.303}
  mlkrim [M=1 Q=3]:
  - level: 20
    trials: 25
    masks: 1
    score: 0.36906
    settings: {ridge: 0.537, threshold: 0.159, temporal_weight: 0.136}
  mlkrim [M=7 Q=2]:
  - level: 20
    trials: 25
    masks: 1
    score: 0.3665
    settings: {ridge: 0.0266, threshold: 0.0306, temporal_weight: 0.755}
  mlkrim [M=7 Q=3]:
  - level: 20
    trials: 25
    masks: 1
    score: 0.36504
    settings: {ridge: 0.0275, threshold: 0.00451, temporal_weight: 4.13}
  ps_sparse:
  - level: 20
    trials: 25
    masks: 1
    score: 0.38628
    settings: {rank: 4, sparsity: 0.00696, iterations: 4}
  storm:
  - level: 20
    trials: 25
    masks: 1
    score: 0.48571
    settings: {smoothness: 0.00122, neighbours: 3, width: 1.65, time_link: 0.532}
