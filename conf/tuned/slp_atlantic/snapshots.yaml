# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  graphtrss:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 548.86
    settings: {smoothness: 17.6, epsilon: 257.0, beta: 1, neighbours: 6}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 478.01
    settings: {smoothness: 1.15, epsilon: 9.71, beta: 1, neighbours: 17}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 407.07
    settings: {smoothness: 0.478, epsilon: 28.9, beta: 1, neighbours: 10}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 341.2
    settings: {smoothness: 0.0963, epsilon: 97.0, beta: 1, neighbours: 14}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 284.25
    settings: {smoothness: 0.0975, epsilon: 78.5, beta: 1, neighbours: 11}
  iterative:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 549.63
    settings: {max_iter: 2, n_nearest_features: 20}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 487.68
    settings: {max_iter: 8, n_nearest_features: 32}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 424.74
    settings: {max_iter: 6, n_nearest_features: 34}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 362.28
    settings: {max_iter: 2, n_nearest_features: 20}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 302.99
    settings: {max_iter: 9, n_nearest_features: 29}
  kgl:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 534.06
    settings: {ridge: 19.8, laplacian: 0.00234, sensor_rate: 19.5, step_rate: 0.0186, smoothness: 0.0264, epsilon: 5.01, beta: 2, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 467.25
    settings: {ridge: 7.25, laplacian: 0.000772, sensor_rate: 20.2, step_rate: 0.0269, smoothness: 0.00428, epsilon: 9.73, beta: 2, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 396.0
    settings: {ridge: 19.8, laplacian: 0.00234, sensor_rate: 19.5, step_rate: 0.0186, smoothness: 0.0264, epsilon: 5.01, beta: 2, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 331.7
    settings: {ridge: 19.8, laplacian: 0.00234, sensor_rate: 19.5, step_rate: 0.0186, smoothness: 0.0264, epsilon: 5.01, beta: 2, neighbours: 5}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 275.03
    settings: {ridge: 19.8, laplacian: 0.00234, sensor_rate: 19.5, step_rate: 0.0186, smoothness: 0.0264, epsilon: 5.01, beta: 2, neighbours: 5}
  knn:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 549.63
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 487.68
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 424.74
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 362.28
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 302.99
    settings: {n_neighbors: 5, weights: uniform}
  krg:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 532.64
    settings: {ridge: 21.1, laplacian: 3.27e-05, step_rate: 1.05, smoothness: 0.128, epsilon: 2.94, beta: 1, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 466.11
    settings: {ridge: 16.3, laplacian: 3.27e-05, step_rate: 0.614, smoothness: 0.128, epsilon: 2.94, beta: 1, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 396.11
    settings: {ridge: 21.1, laplacian: 3.27e-05, step_rate: 1.05, smoothness: 0.128, epsilon: 2.94, beta: 1, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 331.88
    settings: {ridge: 9.7, laplacian: 0.000352, step_rate: 0.0703, smoothness: 0.0196, epsilon: 34.8, beta: 1, neighbours: 5}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 275.14
    settings: {ridge: 9.7, laplacian: 0.000269, step_rate: 0.0611, smoothness: 0.0199, epsilon: 34.8, beta: 1, neighbours: 5}
  lrds:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 534.8
    settings: {nuclear: 0.00242, smoothness: 0.000176, epsilon: 0.467, beta: 2, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 466.75
    settings: {nuclear: 6.34, smoothness: 2.36, epsilon: 0.732, beta: 2, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 395.98
    settings: {nuclear: 0.00242, smoothness: 0.000111, epsilon: 0.467, beta: 2, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 331.65
    settings: {nuclear: 1.0, smoothness: 0.05, epsilon: 0.2, beta: 1, neighbours: 5}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 273.87
    settings: {nuclear: 1.08, smoothness: 0.05, epsilon: 0.125, beta: 1, neighbours: 5}
  mlkrim:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 531.65
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 1.0
      landmarks.at_most: 70
      ranks.0: 100
      ridge: 1.53
      sparsity: 0.0418
      smoothness: 0.0343
      epsilon: 0.00301
      beta: 2
      neighbours: 5
      schedule: annealed
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 467.78
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 1.0
      landmarks.at_most: 70
      ranks.0: 45
      ridge: 1.53
      sparsity: 0.0403
      smoothness: 0.056
      epsilon: 0.00156
      beta: 2
      neighbours: 5
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 396.14
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 1.0
      landmarks.at_most: 70
      ranks.0: 100
      ridge: 1.53
      sparsity: 0.0418
      smoothness: 0.0343
      epsilon: 0.00301
      beta: 2
      neighbours: 5
      schedule: annealed
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 332.64
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 1.0
      landmarks.at_most: 70
      ranks.0: 100
      ridge: 1.53
      sparsity: 0.0418
      smoothness: 0.0343
      epsilon: 0.00301
      beta: 2
      neighbours: 5
      schedule: annealed
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 275.93
    settings:
      kernels.names: [gaussian_median]
      kernels.width: 0.764
      landmarks.at_most: 70
      ranks.0: 100
      ridge: 1.53
      sparsity: 0.0308
      smoothness: 0.0229
      epsilon: 0.00301
      beta: 1
      neighbours: 5
      schedule: annealed
  mlkrim_ridge:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 537.54
    settings:
      kernels.names: [gaussian_median]
      kernels.width: 0.955
      landmarks.at_most: 20
      ranks.0: 100
      ridge: 500.0
      smoothness: 0.0138
      epsilon: 50.0
      beta: 1
      neighbours: 3
      schedule: annealed
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 469.38
    settings:
      kernels.names: [gaussian_0.4]
      kernels.width: 0.368
      landmarks.at_most: 25
      ranks.0: 69
      ridge: 500.0
      smoothness: 0.0184
      epsilon: 50.0
      beta: 1
      neighbours: 3
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 396.61
    settings:
      kernels.names: [gaussian_0.4]
      kernels.width: 0.424
      landmarks.at_most: 85
      ranks.0: 12
      ridge: 21.9
      smoothness: 0.725
      epsilon: 0.0195
      beta: 1
      neighbours: 4
      schedule: annealed
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 332.09
    settings:
      kernels.names: [polynomial_2]
      kernels.width: 1.29
      landmarks.at_most: 21
      ranks.0: 13
      ridge: 4.52
      smoothness: 0.458
      epsilon: 0.0946
      beta: 2
      neighbours: 3
      schedule: annealed
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    score: 274.08
    settings:
      kernels.names: [gaussian_0.4]
      kernels.width: 3.35
      landmarks.at_most: 23
      ranks.0: 13
      ridge: 35.2
      smoothness: 0.462
      epsilon: 0.126
      beta: 1
      neighbours: 3
      schedule: annealed
  mmf:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 537.51
    settings: {ranks.0: 16, ranks.1: 100, ridge: 0.197, smoothness: 0.00515, epsilon: 0.121, beta: 2, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 468.29
    settings: {ranks.0: 53, ranks.1: 100, ridge: 0.109, smoothness: 0.00239, epsilon: 0.0563, beta: 2, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 394.57
    settings: {ranks.0: 16, ranks.1: 100, ridge: 0.197, smoothness: 0.00195, epsilon: 0.24, beta: 2, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 330.79
    settings: {ranks.0: 29, ranks.1: 100, ridge: 0.83, smoothness: 0.0102, epsilon: 0.26, beta: 2, neighbours: 5}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 273.21
    settings: {ranks.0: 32, ranks.1: 100, ridge: 1.3, smoothness: 0.0161, epsilon: 0.26, beta: 2, neighbours: 5}
  nbp:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 536.33
    settings: {rank: 100, ridge: 100.0, sensor_rate: 123.0, step_rate: 7.49, smoothness: 0.108, epsilon: 2.13, beta: 2, neighbours: 4}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 469.27
    settings: {rank: 90, ridge: 100.0, sensor_rate: 123.0, step_rate: 7.49, smoothness: 0.0626, epsilon: 2.13, beta: 2, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 397.57
    settings: {rank: 65, ridge: 9.24, sensor_rate: 76.9, step_rate: 172.0, smoothness: 0.233, epsilon: 0.491, beta: 2, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 331.5
    settings: {rank: 65, ridge: 9.24, sensor_rate: 76.9, step_rate: 172.0, smoothness: 0.233, epsilon: 0.491, beta: 2, neighbours: 5}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 274.29
    settings: {rank: 68, ridge: 9.24, sensor_rate: 145.0, step_rate: 172.0, smoothness: 0.233, epsilon: 0.491, beta: 2, neighbours: 6}
  seasonal:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 646.26
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 523.57
    settings: {harmonics: 24, ridge: 75.4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 441.06
    settings: {harmonics: null, ridge: 130.0}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 359.82
    settings: {harmonics: null, ridge: 211.0}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 298.17
    settings: {harmonics: null, ridge: 336.0}
  spline:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 675.03
    settings: {kind: pchip}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 548.06
    settings: {kind: pchip}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 460.79
    settings: {kind: pchip}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 380.56
    settings: {kind: pchip}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 310.91
    settings: {kind: pchip}
