# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bilmdm:
  - level: 16
    trials: 25
    masks: 1
    score: 0.090405
    settings: {rank: 8, sparsity: 0.041, bound: 2.25, threshold: 0.124, temporal_weight: 0.0617}
  krim:
  - level: 16
    trials: 25
    masks: 1
    score: 0.087146
    settings: {rank: 7, sparsity: 0.0014, bound: 4.59, threshold: 0.0193, temporal_weight: 1.07}
  krim [M=7 any d]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.086766
    settings: {rank: 1, sparsity: 1.38e-05, bound: 0.0459, threshold: 0.00302, temporal_weight: 4.28}
  krim [M=7]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.10171
    settings: {sparsity: 1.81e-05, bound: 0.222, threshold: 0.0188, temporal_weight: 0.216}
  lrtc_tv:
  - level: 16
    trials: 25
    masks: 1
    score: 0.099336
    settings: {spatial_rank: 0.000707, spatial_variation: 0.051, temporal_variation: 0.813, step: 0.409}
  mlkrim:
  - level: 16
    trials: 25
    masks: 1
    score: 0.084273
    settings: {ranks.0: 6, ridge: 0.000432, threshold: 0.00835, temporal_weight: 0.945}
  mlkrim [M=1 Q=3]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.11952
    settings: {ridge: 0.00132, threshold: 0.055, temporal_weight: 13.5}
  mlkrim [M=7 Q=2]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.085811
    settings: {ridge: 0.000535, threshold: 0.00812, temporal_weight: 0.537}
  mlkrim [M=7 Q=3]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.085131
    settings: {ridge: 0.000295, threshold: 0.00663, temporal_weight: 1.63}
  mlkrim [no factor model]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.10692
    settings: {threshold: 0.0153, temporal_weight: 2.71}
  mlkrim [no temporal sparsity]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.12616
    settings: {ranks.0: 9, ridge: 0.000292}
  ps_sparse:
  - level: 16
    trials: 25
    masks: 1
    score: 0.086259
    settings: {rank: 19, sparsity: 0.00139, iterations: 10}
  storm:
  - level: 16
    trials: 25
    masks: 1
    score: 0.13129
    settings: {smoothness: 0.0729, neighbours: 6, width: 0.996, time_link: 0.174}
