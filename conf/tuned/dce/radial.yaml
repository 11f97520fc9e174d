# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  bilmdm:
  - level: 16
    trials: 25
    masks: 1
    score: 0.25893
    settings: {rank: 4, sparsity: 0.0236, bound: 3.19, threshold: 0.0056, temporal_weight: 3.53}
  krim:
  - level: 16
    trials: 25
    masks: 1
    score: 0.24879
    settings: {rank: 3, sparsity: 0.000349, bound: 1.51, threshold: 0.0171, temporal_weight: 3.92}
  krim [M=7 any d]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.24239
    settings: {rank: 1, sparsity: 0.000499, bound: 0.0261, threshold: 0.00448, temporal_weight: 3.95}
  krim [M=7]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.25318
    settings: {sparsity: 8.79e-05, bound: 0.111, threshold: 0.00514, temporal_weight: 0.807}
  lrtc_tv:
  - level: 16
    trials: 25
    masks: 1
    score: 0.2344
    settings: {spatial_rank: 1.43e-05, spatial_variation: 0.0682, temporal_variation: 2.36, step: 1.71}
  mlkrim:
  - level: 8
    trials: 25
    masks: 1
    score: 0.17196
    settings: {ranks.0: 14, ridge: 0.0458, threshold: 0.00768, temporal_weight: 2.6}
  - level: 16
    trials: 25
    masks: 1
    score: 0.23636
    settings: {ranks.0: 39, ridge: 0.106, threshold: 0.0284, temporal_weight: 0.812}
  mlkrim [M=1 Q=3]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.25393
    settings: {ridge: 1.42, threshold: 0.0123, temporal_weight: 5.37}
  mlkrim [M=7 Q=2]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.23668
    settings: {ridge: 0.0556, threshold: 0.175, temporal_weight: 0.0967}
  mlkrim [M=7 Q=3]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.23716
    settings: {ridge: 0.00699, threshold: 0.072, temporal_weight: 0.0685}
  mlkrim [no factor model]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.34643
    settings: {threshold: 0.001, temporal_weight: 6.1}
  mlkrim [no temporal sparsity]:
  - level: 16
    trials: 25
    masks: 1
    score: 0.25611
    settings: {ranks.0: 6, ridge: 0.412}
  ps_sparse:
  - level: 16
    trials: 25
    masks: 1
    score: 0.25439
    settings: {rank: 5, sparsity: 0.0123, iterations: 5}
  storm:
  - level: 16
    trials: 25
    masks: 1
    score: 0.34196
    settings: {smoothness: 0.0152, neighbours: 2, width: 0.68, time_link: 0.00497}
