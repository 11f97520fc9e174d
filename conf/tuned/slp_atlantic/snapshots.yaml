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
  graphtrss [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 550.03
    settings: {smoothness: 0.0259, epsilon: 493.0, beta: 2, neighbours: 3}
  graphtrss [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 548.0
    settings: {smoothness: 20.0, epsilon: 500.0, beta: 1, neighbours: 4}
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
  kgl [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 537.44
    settings: {ridge: 32.3, laplacian: 0.225, sensor_rate: 50.0, step_rate: 0.112, smoothness: 4.89, epsilon: 0.106, beta: 1, neighbours: 3}
  kgl [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 540.26
    settings: {ridge: 48.4, laplacian: 0.000205, sensor_rate: 49.1, step_rate: 0.00532, smoothness: 0.633, epsilon: 0.112, beta: 1, neighbours: 20}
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
  krg [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 536.08
    settings: {ridge: 23.1, laplacian: 1.81e-06, step_rate: 1.91, smoothness: 0.597, epsilon: 0.858, beta: 1, neighbours: 3}
  krg [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 537.54
    settings: {ridge: 6.8, laplacian: 1.0e-06, step_rate: 4.35, smoothness: 0.0158, epsilon: 0.0392, beta: 1, neighbours: 20}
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
  lrds [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 536.88
    settings: {nuclear: 0.00773, smoothness: 2.8e-05, epsilon: 1.85, beta: 2, neighbours: 9}
  lrds [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 535.05
    settings: {nuclear: 0.118, smoothness: 0.0274, epsilon: 0.0135, beta: 1, neighbours: 4}
  mlkrim:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 532.15
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 35
      ranks.0: 21
      ridge: 18.0
      sparsity: 0.794
      smoothness: 2.64
      epsilon: 0.00477
      beta: 2
      neighbours: 4
      schedule: annealed
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 467.14
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 31
      ranks.0: 20
      ridge: 48.2
      sparsity: 0.794
      smoothness: 2.64
      epsilon: 0.00303
      beta: 2
      neighbours: 4
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 395.64
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 21
      ranks.0: 21
      ridge: 5.17
      sparsity: 0.484
      smoothness: 0.643
      epsilon: 0.00938
      beta: 2
      neighbours: 3
      schedule: annealed
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 334.72
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 39
      ranks.0: 20
      ridge: 18.0
      sparsity: 0.794
      smoothness: 2.64
      epsilon: 0.00919
      beta: 2
      neighbours: 4
      schedule: annealed
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 276.14
    settings:
      kernels.names: [polynomial_1]
      landmarks.at_most: 151
      ranks.0: 38
      ridge: 3.03
      sparsity: 0.0076
      smoothness: 0.00141
      epsilon: 0.813
      beta: 2
      neighbours: 6
      schedule: fast
  mlkrim [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 539.43
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 44
      ranks.0: 10
      ridge: 200.0
      sparsity: 0.141
      smoothness: 0.0432
      epsilon: 0.00529
      beta: 1
      neighbours: 20
      schedule: fast
  mlkrim [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 533.03
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 90
      ranks.0: 84
      ridge: 17.4
      sparsity: 0.322
      smoothness: 0.00469
      epsilon: 0.001
      beta: 2
      neighbours: 20
      schedule: fast
  mlkrim_ridge:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 534.58
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 25
      ranks.0: 97
      ridge: 4.88
      smoothness: 0.00472
      epsilon: 0.46
      beta: 2
      neighbours: 18
      schedule: annealed
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 463.87
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 33
      ranks.0: 82
      ridge: 11.1
      smoothness: 0.0151
      epsilon: 0.635
      beta: 2
      neighbours: 10
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 396.29
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 29
      ranks.0: 53
      ridge: 19.4
      smoothness: 0.0113
      epsilon: 1.98
      beta: 2
      neighbours: 11
      schedule: annealed
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 331.84
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 29
      ranks.0: 53
      ridge: 19.4
      smoothness: 0.0113
      epsilon: 1.98
      beta: 2
      neighbours: 11
      schedule: annealed
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 273.62
    settings:
      kernels.names: [gaussian_0.2]
      landmarks.at_most: 42
      ranks.0: 82
      ridge: 13.4
      smoothness: 0.0262
      epsilon: 0.635
      beta: 2
      neighbours: 8
      schedule: annealed
  mlkrim_ridge [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 537.48
    settings:
      kernels.names: [polynomial_2]
      landmarks.at_most: 103
      ranks.0: 8
      ridge: 1.2
      smoothness: 0.0192
      epsilon: 0.00541
      beta: 2
      neighbours: 6
      schedule: fast
  mlkrim_ridge [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 534.19
    settings:
      kernels.names: [gaussian_median]
      landmarks.at_most: 184
      ranks.0: 95
      ridge: 2.94
      smoothness: 0.000464
      epsilon: 0.0206
      beta: 2
      neighbours: 15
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
  mmf [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 536.42
    settings: {ranks.0: 13, ranks.1: 50, ridge: 2.21, smoothness: 0.00848, epsilon: 1.06, beta: 2, neighbours: 7}
  mmf [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 533.23
    settings: {ranks.0: 35, ranks.1: 100, ridge: 4.51, smoothness: 1.22, epsilon: 0.00231, beta: 2, neighbours: 4}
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
  nbp [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 538.14
    settings: {rank: 4, ridge: 46.6, sensor_rate: 128.0, step_rate: 64.2, smoothness: 0.000148, epsilon: 50.0, beta: 2, neighbours: 2}
  nbp [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 545.61
    settings: {rank: 5, ridge: 56.5, sensor_rate: 91.0, step_rate: 43.2, smoothness: 0.000942, epsilon: 0.0083, beta: 2, neighbours: 3}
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
