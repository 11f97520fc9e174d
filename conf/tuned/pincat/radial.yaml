# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bilmdm:
  - level: 4
    trials: 25
    masks: 1
    score: 0.023361
    settings: {rank: 29, sparsity: 0.0955, bound: 3.13, threshold: 0.00625, temporal_weight: 0.0802}
  - level: 8
    trials: 25
    masks: 1
    score: 0.050272
    settings: {rank: 17, sparsity: 0.0607, bound: 3.23, threshold: 0.018, temporal_weight: 0.342}
  - level: 12
    trials: 25
    masks: 1
    score: 0.077051
    settings: {rank: 12, sparsity: 2.39e-05, bound: 1.16, threshold: 0.00715, temporal_weight: 0.158}
  - level: 16
    trials: 25
    masks: 1
    score: 0.11071
    settings: {rank: 8, sparsity: 0.135, bound: 3.74, threshold: 0.00236, temporal_weight: 2.44}
  krim:
  - level: 4
    trials: 25
    masks: 1
    score: 0.025566
    settings: {rank: 15, sparsity: 0.00356, bound: 1.71, threshold: 0.00166, temporal_weight: 6.55}
  - level: 8
    trials: 25
    masks: 1
    score: 0.052874
    settings: {rank: 13, sparsity: 0.0933, bound: 1.44, threshold: 0.00726, temporal_weight: 0.502}
  - level: 12
    trials: 25
    masks: 1
    score: 0.077194
    settings: {rank: 13, sparsity: 0.0933, bound: 1.44, threshold: 0.00726, temporal_weight: 0.502}
  - level: 16
    trials: 25
    masks: 1
    score: 0.10324
    settings: {rank: 10, sparsity: 4.21e-05, bound: 3.33, threshold: 0.0151, temporal_weight: 0.278}
  krim [M=7 any d]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.11008
    settings: {rank: 2, sparsity: 0.0971, bound: 2.31, threshold: 0.002, temporal_weight: 0.381}
  krim [M=7]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.12541
    settings: {sparsity: 0.00454, bound: 2.91, threshold: 0.00237, temporal_weight: 0.0517}
  lrtc_tv:
  - level: 4
    trials: 25
    masks: 1
    score: 0.0094255
    settings: {spatial_rank: 0.0385, spatial_variation: 0.682, temporal_variation: 0.989, step: 0.0601}
  - level: 8
    trials: 25
    masks: 1
    score: 0.037189
    settings: {spatial_rank: 0.00093, spatial_variation: 0.807, temporal_variation: 0.27, step: 0.245}
  - level: 12
    trials: 25
    masks: 1
    score: 0.070061
    settings: {spatial_rank: 0.00093, spatial_variation: 0.807, temporal_variation: 0.27, step: 0.245}
  - level: 16
    trials: 25
    masks: 1
    score: 0.10084
    settings: {spatial_rank: 0.000569, spatial_variation: 0.535, temporal_variation: 0.0568, step: 1.67}
  mlkrim:
  - level: 4
    trials: 25
    masks: 1
    score: 0.022588
    settings: {ranks.0: 20, ridge: 0.000344, threshold: 0.00108, temporal_weight: 2.45}
  - level: 8
    trials: 25
    masks: 1
    score: 0.048444
    settings: {ranks.0: 15, ridge: 0.000257, threshold: 0.0171, temporal_weight: 0.148}
  - level: 12
    trials: 25
    masks: 1
    score: 0.071686
    settings: {ranks.0: 15, ridge: 0.000257, threshold: 0.0171, temporal_weight: 0.148}
  - level: 16
    trials: 25
    masks: 1
    score: 0.10748
    settings: {ranks.0: 10, ridge: 0.000211, threshold: 0.0162, temporal_weight: 0.951}
  mlkrim [M=1 Q=3]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.15078
    settings: {ridge: 0.901, threshold: 0.0406, temporal_weight: 15.9}
  mlkrim [M=7 Q=2]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.10791
    settings: {ridge: 0.0023, threshold: 0.00205, temporal_weight: 1.58}
  mlkrim [M=7 Q=3]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.10294
    settings: {ridge: 0.000379, threshold: 0.0241, temporal_weight: 0.0803}
  mlkrim [no factor model]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.16502
    settings: {threshold: 0.00317, temporal_weight: 0.335}
  mlkrim [no temporal sparsity]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.13023
    settings: {ranks.0: 10, ridge: 0.00042}
  ps_sparse:
  - level: 4
    trials: 25
    masks: 1
    score: 0.026319
    settings: {rank: 23, sparsity: 0.00356, iterations: 4}
  - level: 8
    trials: 25
    masks: 1
    score: 0.051537
    settings: {rank: 16, sparsity: 0.00351, iterations: 6}
  - level: 12
    trials: 25
    masks: 1
    score: 0.079184
    settings: {rank: 16, sparsity: 0.00351, iterations: 6}
  - level: 16
    trials: 25
    masks: 1
    score: 0.10924
    settings: {rank: 10, sparsity: 0.0111, iterations: 5}
  storm:
  - level: 4
    trials: 25
    masks: 1
    score: 0.052021
    settings: {smoothness: 0.0511, neighbours: 2, width: 1.24, time_link: 0.00649}
  - level: 8
    trials: 25
    masks: 1
    score: 0.097117
    settings: {smoothness: 0.491, neighbours: 5, width: 0.596, time_link: 0.0016}
  - level: 12
    trials: 25
    masks: 1
    score: 0.12831
    settings: {smoothness: 0.491, neighbours: 5, width: 0.596, time_link: 0.0016}
  - level: 16
    trials: 25
    masks: 1
    score: 0.15493
    settings: {smoothness: 0.000812, neighbours: 6, width: 2.35, time_link: 0.0443}
