# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  graphtrss:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 186.02
    settings: {smoothness: 1.0e-05, epsilon: 0.001, beta: 2, neighbours: 4}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 93.946
    settings: {smoothness: 1.0e-05, epsilon: 0.001, beta: 2, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 59.091
    settings: {smoothness: 1.0e-05, epsilon: 0.001, beta: 2, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 40.063
    settings: {smoothness: 1.0e-05, epsilon: 0.001, beta: 2, neighbours: 4}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 27.745
    settings: {smoothness: 1.0e-05, epsilon: 0.001, beta: 2, neighbours: 4}
  graphtrss [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 185.28
    settings: {smoothness: 0.000104, epsilon: 0.001, beta: 2, neighbours: 4}
  graphtrss [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 185.58
    settings: {smoothness: 1.0e-05, epsilon: 0.001, beta: 2, neighbours: 4}
  iterative:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 199.86
    settings: {max_iter: 20, n_nearest_features: 33}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 72.254
    settings: {max_iter: 20, n_nearest_features: 52}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 37.079
    settings: {max_iter: 19, n_nearest_features: 80}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 20.698
    settings: {max_iter: 19, n_nearest_features: 100}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 11.606
    settings: {max_iter: 20, n_nearest_features: 131}
  kgl:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 168.11
    settings: {ridge: 0.0032, laplacian: 2.0, sensor_rate: 1.03, step_rate: 10.0, smoothness: 17.9, epsilon: 0.00104, beta: 2, neighbours: 4}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 88.14
    settings: {ridge: 0.00271, laplacian: 2.0, sensor_rate: 0.898, step_rate: 8.32, smoothness: 17.0, epsilon: 0.00176, beta: 2, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 56.638
    settings: {ridge: 0.0032, laplacian: 2.0, sensor_rate: 1.24, step_rate: 10.0, smoothness: 17.0, epsilon: 0.00104, beta: 2, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 38.981
    settings: {ridge: 0.0032, laplacian: 2.0, sensor_rate: 1.24, step_rate: 10.0, smoothness: 17.0, epsilon: 0.00104, beta: 2, neighbours: 4}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 27.257
    settings: {ridge: 0.0032, laplacian: 2.0, sensor_rate: 1.24, step_rate: 10.0, smoothness: 17.0, epsilon: 0.00104, beta: 2, neighbours: 4}
  kgl [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 173.88
    settings: {ridge: 0.0153, laplacian: 2.0, sensor_rate: 0.932, step_rate: 0.007, smoothness: 50.0, epsilon: 0.001, beta: 2, neighbours: 5}
  kgl [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 171.4
    settings: {ridge: 0.229, laplacian: 2.0, sensor_rate: 1.77, step_rate: 6.2, smoothness: 12.5, epsilon: 0.001, beta: 2, neighbours: 7}
  knn:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 479.3
    settings: {n_neighbors: 10, weights: uniform}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 329.84
    settings: {n_neighbors: 5, weights: distance}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 256.1
    settings: {n_neighbors: 5, weights: distance}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 205.65
    settings: {n_neighbors: 5, weights: distance}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 164.82
    settings: {n_neighbors: 5, weights: distance}
  krg:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 168.08
    settings: {ridge: 0.001, laplacian: 2.0, step_rate: 2.72, smoothness: 21.0, epsilon: 0.001, beta: 2, neighbours: 4}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 88.486
    settings: {ridge: 0.001, laplacian: 2.0, step_rate: 2.72, smoothness: 21.0, epsilon: 0.00139, beta: 2, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 56.551
    settings: {ridge: 0.001, laplacian: 0.444, step_rate: 0.516, smoothness: 2.3, epsilon: 0.0015, beta: 2, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 38.657
    settings: {ridge: 0.001, laplacian: 1.29, step_rate: 0.516, smoothness: 3.7, epsilon: 0.0015, beta: 2, neighbours: 4}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 26.952
    settings: {ridge: 0.001, laplacian: 1.29, step_rate: 0.516, smoothness: 3.7, epsilon: 0.0015, beta: 2, neighbours: 4}
  krg [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 187.08
    settings: {ridge: 49.1, laplacian: 0.014, step_rate: 0.167, smoothness: 50.0, epsilon: 0.001, beta: 2, neighbours: 5}
  krg [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 187.83
    settings: {ridge: 0.001, laplacian: 0.77, step_rate: 0.127, smoothness: 0.266, epsilon: 0.046, beta: 2, neighbours: 15}
  lrds:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 133.52
    settings: {nuclear: 0.00171, smoothness: 0.000172, epsilon: 0.0021, beta: 2, neighbours: 4}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 67.489
    settings: {nuclear: 0.001, smoothness: 3.69e-05, epsilon: 0.00128, beta: 2, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 41.849
    settings: {nuclear: 0.00126, smoothness: 3.17e-05, epsilon: 0.0018, beta: 2, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 27.425
    settings: {nuclear: 0.0018, smoothness: 3.17e-05, epsilon: 0.0018, beta: 2, neighbours: 4}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 17.96
    settings: {nuclear: 0.00139, smoothness: 1.92e-05, epsilon: 0.00101, beta: 2, neighbours: 4}
  lrds [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 133.5
    settings: {nuclear: 0.001, smoothness: 0.000111, epsilon: 0.00126, beta: 2, neighbours: 4}
  lrds [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 132.65
    settings: {nuclear: 0.0168, smoothness: 0.00183, epsilon: 0.00345, beta: 2, neighbours: 4}
  mlkrim:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 115.81
    settings:
      kernels.names: [polynomial_2]
      landmarks.at_most: 79
      ranks.0: 39
      ridge: 0.39
      sparsity: 0.0628
      smoothness: 0.000513
      epsilon: 0.0483
      beta: 2
      neighbours: 8
      schedule: fast
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 57.098
    settings:
      kernels.names: [polynomial_2]
      landmarks.at_most: 167
      ranks.0: 45
      ridge: 0.0795
      sparsity: 0.0283
      smoothness: 0.000568
      epsilon: 0.00903
      beta: 2
      neighbours: 7
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 36.012
    settings:
      kernels.names: [polynomial_2]
      landmarks.at_most: 128
      ranks.0: 58
      ridge: 0.0377
      sparsity: 0.0283
      smoothness: 0.000533
      epsilon: 0.0958
      beta: 2
      neighbours: 7
      schedule: fast
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 24.056
    settings:
      kernels.names: [gaussian_0.2]
      landmarks.at_most: 78
      ranks.0: 90
      ridge: 2.64
      sparsity: 0.001
      smoothness: 0.00555
      epsilon: 0.001
      beta: 2
      neighbours: 4
      schedule: annealed
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 16.781
    settings:
      kernels.names: [gaussian_0.2]
      landmarks.at_most: 78
      ranks.0: 90
      ridge: 2.64
      sparsity: 0.001
      smoothness: 0.00555
      epsilon: 0.001
      beta: 2
      neighbours: 4
      schedule: annealed
  mlkrim [kernels.width=0.5 kernels=gaussian_median]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 121.48
    settings: {landmarks.at_most: 200, ranks.0: 22, ridge: 1.46, sparsity: 0.0524, smoothness: 0.0001, epsilon: 0.185, beta: 2, neighbours: 19, schedule: annealed}
  mlkrim [kernels.width=1 kernels=gaussian_median]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 109.87
    settings: {landmarks.at_most: 80, ranks.0: 26, ridge: 0.899, sparsity: 0.0939, smoothness: 0.0358, epsilon: 0.024, beta: 2, neighbours: 4, schedule: annealed}
  mlkrim [kernels.width=2 kernels=gaussian_median]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 108.16
    settings: {landmarks.at_most: 67, ranks.0: 37, ridge: 16.0, sparsity: 0.001, smoothness: 0.0114, epsilon: 0.00291, beta: 2, neighbours: 4, schedule: annealed}
  mlkrim [kernels=gaussian_0.8]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 121.0
    settings: {landmarks.at_most: 20, ranks.0: 88, ridge: 0.202, sparsity: 0.16, smoothness: 0.0001, epsilon: 0.124, beta: 2, neighbours: 16, schedule: annealed}
  mlkrim [kernels=identity]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 113.5
    settings: {landmarks.at_most: 91, ranks.0: 27, ridge: 0.52, sparsity: 0.0554, smoothness: 0.00143, epsilon: 0.00155, beta: 2, neighbours: 8, schedule: annealed}
  mlkrim [kernels=polynomial_1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 122.72
    settings: {landmarks.at_most: 20, ranks.0: 42, ridge: 0.915, sparsity: 0.00563, smoothness: 0.0001, epsilon: 0.174, beta: 2, neighbours: 16, schedule: annealed}
  mlkrim [kernels=polynomial_2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 115.89
    settings: {landmarks.at_most: 103, ranks.0: 23, ridge: 0.0391, sparsity: 2.05, smoothness: 0.00208, epsilon: 0.0553, beta: 2, neighbours: 8, schedule: annealed}
  mlkrim [kernels=polynomial_3]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 108.22
    settings: {landmarks.at_most: 155, ranks.0: 29, ridge: 27.2, sparsity: 0.001, smoothness: 0.0226, epsilon: 0.0148, beta: 2, neighbours: 4, schedule: annealed}
  mlkrim [kernels=polynomial_4]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 108.8
    settings: {landmarks.at_most: 81, ranks.0: 28, ridge: 0.319, sparsity: 0.0367, smoothness: 0.0224, epsilon: 0.00295, beta: 2, neighbours: 4, schedule: annealed}
  mlkrim [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 111.47
    settings:
      kernels.names: [polynomial_4]
      landmarks.at_most: 72
      ranks.0: 60
      ridge: 4.85
      sparsity: 0.00251
      smoothness: 0.00761
      epsilon: 0.001
      beta: 2
      neighbours: 6
      schedule: fast
  mlkrim [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 107.58
    settings:
      kernels.names: [polynomial_4]
      landmarks.at_most: 105
      ranks.0: 36
      ridge: 11.2
      sparsity: 0.0016
      smoothness: 0.0199
      epsilon: 0.0045
      beta: 2
      neighbours: 4
      schedule: fast
  mlkrim_ridge:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 104.87
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 145
      ranks.0: 100
      ridge: 0.408
      smoothness: 0.000527
      epsilon: 0.0122
      beta: 2
      neighbours: 7
      schedule: fast
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 54.458
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 145
      ranks.0: 100
      ridge: 0.408
      smoothness: 0.000527
      epsilon: 0.0122
      beta: 2
      neighbours: 7
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 33.968
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 130
      ranks.0: 100
      ridge: 0.189
      smoothness: 0.000228
      epsilon: 0.0305
      beta: 2
      neighbours: 7
      schedule: annealed
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 22.201
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 130
      ranks.0: 100
      ridge: 0.189
      smoothness: 0.000228
      epsilon: 0.0305
      beta: 2
      neighbours: 7
      schedule: fast
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 14.835
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 130
      ranks.0: 100
      ridge: 0.189
      smoothness: 0.000228
      epsilon: 0.0305
      beta: 2
      neighbours: 7
      schedule: fast
  mlkrim_ridge [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 110.07
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 35
      ranks.0: 52
      ridge: 1.09
      smoothness: 0.00169
      epsilon: 0.00331
      beta: 2
      neighbours: 9
      schedule: fast
  mlkrim_ridge [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 103.91
    settings:
      kernels.names: [polynomial_4]
      landmarks.at_most: 66
      ranks.0: 80
      ridge: 0.212
      smoothness: 0.00678
      epsilon: 0.001
      beta: 2
      neighbours: 5
      schedule: fast
  mmf:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 106.04
    settings: {ranks.0: 90, ranks.1: 50, ridge: 0.646, smoothness: 0.00428, epsilon: 0.00373, beta: 2, neighbours: 6}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 55.569
    settings: {ranks.0: 83, ranks.1: 100, ridge: 0.241, smoothness: 0.00168, epsilon: 0.0264, beta: 2, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 33.763
    settings: {ranks.0: 100, ranks.1: 100, ridge: 0.207, smoothness: 0.0024, epsilon: 0.0136, beta: 2, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 22.059
    settings: {ranks.0: 100, ranks.1: 100, ridge: 0.207, smoothness: 0.00195, epsilon: 0.0182, beta: 2, neighbours: 4}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 14.744
    settings: {ranks.0: 100, ranks.1: 100, ridge: 0.207, smoothness: 0.00195, epsilon: 0.0182, beta: 2, neighbours: 4}
  mmf [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 106.43
    settings: {ranks.0: 35, ranks.1: 50, ridge: 1.16, smoothness: 0.0272, epsilon: 0.001, beta: 2, neighbours: 4}
  mmf [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 105.28
    settings: {ranks.0: 32, ranks.1: 50, ridge: 1.25, smoothness: 0.0266, epsilon: 0.001, beta: 2, neighbours: 4}
  nbp:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 108.26
    settings: {rank: 27, ridge: 0.17, sensor_rate: 160.0, step_rate: 120.0, smoothness: 0.0141, epsilon: 0.00999, beta: 2, neighbours: 4}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 58.025
    settings: {rank: 40, ridge: 0.195, sensor_rate: 300.0, step_rate: 382.0, smoothness: 0.00967, epsilon: 0.00344, beta: 2, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 37.692
    settings: {rank: 62, ridge: 0.0707, sensor_rate: 16.8, step_rate: 14.7, smoothness: 0.00556, epsilon: 0.00115, beta: 2, neighbours: 6}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 23.924
    settings: {rank: 100, ridge: 0.0715, sensor_rate: 3.9, step_rate: 72.0, smoothness: 0.000704, epsilon: 0.016, beta: 2, neighbours: 6}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 15.308
    settings: {rank: 100, ridge: 0.0715, sensor_rate: 3.9, step_rate: 72.0, smoothness: 0.000713, epsilon: 0.0235, beta: 2, neighbours: 6}
  nbp [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 113.3
    settings: {rank: 25, ridge: 0.0189, sensor_rate: 0.297, step_rate: 286.0, smoothness: 0.0109, epsilon: 0.00878, beta: 2, neighbours: 5}
  nbp [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 115.83
    settings: {rank: 21, ridge: 0.0308, sensor_rate: 0.71, step_rate: 50.9, smoothness: 0.0175, epsilon: 0.001, beta: 2, neighbours: 4}
  seasonal:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 640.86
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 514.71
    settings: {harmonics: null, ridge: 74.2}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 435.88
    settings: {harmonics: null, ridge: 141.0}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 363.35
    settings: {harmonics: null, ridge: 200.0}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 294.39
    settings: {harmonics: null, ridge: 249.0}
  spline:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 664.09
    settings: {kind: pchip}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 556.26
    settings: {kind: pchip}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 466.12
    settings: {kind: pchip}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 383.77
    settings: {kind: pchip}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 308.15
    settings: {kind: pchip}
