# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  graphtrss:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.2404
    settings: {smoothness: 3.84, epsilon: 0.00614, beta: 1, neighbours: 3}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.5015
    settings: {smoothness: 1.17, epsilon: 0.0246, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.0707
    settings: {smoothness: 0.667, epsilon: 0.0401, beta: 1, neighbours: 3}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.72908
    settings: {smoothness: 0.351, epsilon: 0.0835, beta: 1, neighbours: 3}
  kgl:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.2608
    settings: {ridge: 0.482, laplacian: 0.00452, sensor_rate: 0.217, step_rate: 0.0798, smoothness: 11.0, epsilon: 0.0544, beta: 1, neighbours: 4}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.5029
    settings: {ridge: 0.0474, laplacian: 4.21e-05, sensor_rate: 2.01, step_rate: 0.189, smoothness: 1.36, epsilon: 0.0071, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.0573
    settings: {ridge: 0.0425, laplacian: 0.000186, sensor_rate: 1.09, step_rate: 0.674, smoothness: 0.493, epsilon: 0.00411, beta: 1, neighbours: 2}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.70618
    settings: {ridge: 0.0425, laplacian: 0.000171, sensor_rate: 1.63, step_rate: 0.815, smoothness: 0.493, epsilon: 0.00411, beta: 1, neighbours: 2}
  krg:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.257
    settings: {ridge: 0.403, laplacian: 5.3e-05, step_rate: 0.0442, smoothness: 50.0, epsilon: 0.0221, beta: 1, neighbours: 3}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.5101
    settings: {ridge: 0.0545, laplacian: 1.72e-06, step_rate: 0.0662, smoothness: 1.43, epsilon: 0.00598, beta: 1, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.0638
    settings: {ridge: 0.0627, laplacian: 6.2e-06, step_rate: 0.0699, smoothness: 0.756, epsilon: 0.0222, beta: 1, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.70895
    settings: {ridge: 0.0547, laplacian: 4.24e-05, step_rate: 0.0733, smoothness: 0.333, epsilon: 0.0658, beta: 1, neighbours: 4}
  lrds:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.1762
    settings: {nuclear: 0.113, smoothness: 0.0169, epsilon: 0.933, beta: 2, neighbours: 7}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.4552
    settings: {nuclear: 0.159, smoothness: 0.0059, epsilon: 1.74, beta: 2, neighbours: 7}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.0301
    settings: {nuclear: 0.164, smoothness: 0.00217, epsilon: 2.41, beta: 2, neighbours: 7}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.7021
    settings: {nuclear: 0.118, smoothness: 0.000936, epsilon: 3.1, beta: 2, neighbours: 5}
  mlkrim:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.12
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 0.553
      landmarks.at_most: 65
      ranks.0: 53
      ridge: 4.37
      sparsity: 0.751
      smoothness: 0.463
      epsilon: 0.112
      beta: 1
      neighbours: 5
      schedule: annealed
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.4217
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 1.39
      landmarks.at_most: 60
      ranks.0: 29
      ridge: 3.28
      sparsity: 0.642
      smoothness: 0.279
      epsilon: 0.258
      beta: 1
      neighbours: 4
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.0143
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 0.947
      landmarks.at_most: 63
      ranks.0: 24
      ridge: 3.08
      sparsity: 0.269
      smoothness: 0.108
      epsilon: 0.208
      beta: 1
      neighbours: 4
      schedule: annealed
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.68708
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 0.947
      landmarks.at_most: 69
      ranks.0: 25
      ridge: 1.84
      sparsity: 0.269
      smoothness: 0.108
      epsilon: 0.208
      beta: 1
      neighbours: 4
      schedule: annealed
  mlkrim_ridge:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.1706
    settings:
      kernels.names: [gaussian_0.4]
      kernels.width: 3.38
      landmarks.at_most: 46
      ranks.0: 6
      ridge: 2.0
      smoothness: 0.0351
      epsilon: 2.76
      beta: 2
      neighbours: 9
      schedule: annealed
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.4404
    settings:
      kernels.names: [gaussian_0.4]
      kernels.width: 0.25
      landmarks.at_most: 74
      ranks.0: 25
      ridge: 2.58
      smoothness: 0.18
      epsilon: 0.691
      beta: 1
      neighbours: 5
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.023
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 0.836
      landmarks.at_most: 107
      ranks.0: 18
      ridge: 2.15
      smoothness: 0.0925
      epsilon: 0.304
      beta: 1
      neighbours: 5
      schedule: annealed
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.69847
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 1.12
      landmarks.at_most: 68
      ranks.0: 33
      ridge: 1.68
      smoothness: 0.0932
      epsilon: 0.163
      beta: 1
      neighbours: 5
      schedule: annealed
  mmf:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.2333
    settings: {ranks.0: 66, ranks.1: 50, ridge: 1.88, smoothness: 0.00325, epsilon: 3.46, beta: 2, neighbours: 9}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.4631
    settings: {ranks.0: 44, ranks.1: 50, ridge: 2.83, smoothness: 0.218, epsilon: 0.342, beta: 1, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.0309
    settings: {ranks.0: 37, ranks.1: 50, ridge: 2.27, smoothness: 0.12, epsilon: 0.382, beta: 1, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.69858
    settings: {ranks.0: 19, ranks.1: 50, ridge: 1.88, smoothness: 0.136, epsilon: 0.521, beta: 1, neighbours: 4}
  nbp:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.2254
    settings: {rank: 40, ridge: 3.78, sensor_rate: 8.6, step_rate: 18.5, smoothness: 0.0652, epsilon: 0.721, beta: 2, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.4703
    settings: {rank: 20, ridge: 1.96, sensor_rate: 6.06, step_rate: 4.78, smoothness: 0.159, epsilon: 0.00864, beta: 1, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.0279
    settings: {rank: 20, ridge: 1.36, sensor_rate: 7.0, step_rate: 7.58, smoothness: 0.073, epsilon: 0.196, beta: 1, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.69177
    settings: {rank: 23, ridge: 0.901, sensor_rate: 3.48, step_rate: 2.95, smoothness: 0.0338, epsilon: 0.112, beta: 1, neighbours: 5}
