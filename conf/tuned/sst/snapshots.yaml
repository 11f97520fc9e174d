# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  graphtrss:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.0654
    settings: {smoothness: 20.0, epsilon: 500.0, beta: 2, neighbours: 20}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.88435
    settings: {smoothness: 0.000545, epsilon: 0.00112, beta: 2, neighbours: 8}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.60193
    settings: {smoothness: 0.00079, epsilon: 0.0012, beta: 2, neighbours: 3}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.39799
    settings: {smoothness: 0.00103, epsilon: 0.00127, beta: 2, neighbours: 2}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.26085
    settings: {smoothness: 0.000231, epsilon: 0.00137, beta: 2, neighbours: 3}
  graphtrss [raw output retuned]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1807
    settings: {smoothness: 1.0e-05, epsilon: 0.166, beta: 1, neighbours: 2}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.88439
    settings: {smoothness: 1.0e-05, epsilon: 0.00201, beta: 1, neighbours: 2}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.60195
    settings: {smoothness: 1.0e-05, epsilon: 0.00201, beta: 1, neighbours: 2}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.39799
    settings: {smoothness: 1.0e-05, epsilon: 0.00201, beta: 1, neighbours: 2}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.26086
    settings: {smoothness: 1.0e-05, epsilon: 0.00201, beta: 1, neighbours: 2}
  iterative:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.0654
    settings: {max_iter: 2, n_nearest_features: 4}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.95308
    settings: {max_iter: 16, n_nearest_features: 53}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.83333
    settings: {max_iter: 6, n_nearest_features: 3}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.71049
    settings: {max_iter: 20, n_nearest_features: 27}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.59422
    settings: {max_iter: 1, n_nearest_features: 50}
  kgl:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.96142
    settings: {ridge: 50.0, laplacian: 5.78e-06, sensor_rate: 50.0, step_rate: 0.003, smoothness: 2.18, epsilon: 1.51, beta: 1, neighbours: 3}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.77519
    settings: {ridge: 50.0, laplacian: 5.78e-06, sensor_rate: 50.0, step_rate: 0.003, smoothness: 2.18, epsilon: 1.51, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.57583
    settings: {ridge: 50.0, laplacian: 2.3e-05, sensor_rate: 47.9, step_rate: 0.011, smoothness: 50.0, epsilon: 0.169, beta: 1, neighbours: 8}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.38623
    settings: {ridge: 0.248, laplacian: 1.11e-05, sensor_rate: 50.0, step_rate: 0.305, smoothness: 0.00194, epsilon: 0.001, beta: 2, neighbours: 6}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.24967
    settings: {ridge: 0.378, laplacian: 6.9e-05, sensor_rate: 50.0, step_rate: 3.21, smoothness: 0.000326, epsilon: 0.0143, beta: 2, neighbours: 4}
  knn:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.0654
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.95308
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.83333
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.71049
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.59422
    settings: {n_neighbors: 5, weights: uniform}
  krg:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.96019
    settings: {ridge: 49.3, laplacian: 0.018, step_rate: 0.00471, smoothness: 0.249, epsilon: 12.5, beta: 1, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.77159
    settings: {ridge: 50.0, laplacian: 0.0451, step_rate: 0.00471, smoothness: 0.399, epsilon: 11.7, beta: 1, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.57014
    settings: {ridge: 50.0, laplacian: 1.0e-06, step_rate: 0.00451, smoothness: 0.281, epsilon: 50.0, beta: 1, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.38588
    settings: {ridge: 0.39, laplacian: 5.28e-05, step_rate: 0.435, smoothness: 0.003, epsilon: 0.0908, beta: 1, neighbours: 6}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.24825
    settings: {ridge: 0.39, laplacian: 5.28e-05, step_rate: 0.435, smoothness: 0.003, epsilon: 0.0908, beta: 1, neighbours: 6}
  lrds:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.97072
    settings: {nuclear: 0.305, smoothness: 0.00811, epsilon: 1.28, beta: 1, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.78604
    settings: {nuclear: 0.0693, smoothness: 0.00124, epsilon: 1.72, beta: 2, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.57417
    settings: {nuclear: 0.0149, smoothness: 0.000481, epsilon: 2.97, beta: 1, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.39361
    settings: {nuclear: 0.00364, smoothness: 0.0015, epsilon: 0.622, beta: 1, neighbours: 4}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.26089
    settings: {nuclear: 0.001, smoothness: 1.0e-06, epsilon: 38.1, beta: 2, neighbours: 8}
  lrds [raw output retuned]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.9694
    settings: {nuclear: 0.00709, smoothness: 2.75e-05, epsilon: 2.77, beta: 2, neighbours: 4}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.78401
    settings: {nuclear: 0.00223, smoothness: 2.35e-06, epsilon: 6.35, beta: 2, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.57429
    settings: {nuclear: 0.005, smoothness: 2.68e-05, epsilon: 19.8, beta: 1, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.39226
    settings: {nuclear: 0.00128, smoothness: 3.49e-05, epsilon: 9.07, beta: 1, neighbours: 5}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.26094
    settings: {nuclear: 0.001, smoothness: 2.49e-05, epsilon: 31.6, beta: 1, neighbours: 4}
  mlkrim:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.95605
    settings:
      kernels.names: [gaussian_0.4]
      kernels.width: 0.479
      landmarks.at_most: 101
      ranks.0: 96
      ridge: 130.0
      sparsity: 0.00555
      smoothness: 0.00627
      epsilon: 4.51
      beta: 1
      neighbours: 4
      schedule: annealed
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.76862
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 0.479
      landmarks.at_most: 94
      ranks.0: 71
      ridge: 130.0
      sparsity: 0.00555
      smoothness: 0.00627
      epsilon: 4.51
      beta: 1
      neighbours: 4
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.57035
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 4.35
      landmarks.at_most: 68
      ranks.0: 68
      ridge: 15.2
      sparsity: 0.0146
      smoothness: 0.00545
      epsilon: 3.28
      beta: 1
      neighbours: 5
      schedule: annealed
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.39338
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 1.0
      landmarks.at_most: 70
      ranks.0: 3
      ridge: 58.8
      sparsity: 0.585
      smoothness: 0.0534
      epsilon: 30.1
      beta: 1
      neighbours: 5
      schedule: annealed
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.25905
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 1.14
      landmarks.at_most: 70
      ranks.0: 13
      ridge: 3.56
      sparsity: 5.76
      smoothness: 0.0855
      epsilon: 7.24
      beta: 1
      neighbours: 5
      schedule: annealed
  mlkrim_ridge:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.96544
    settings:
      kernels.names: [gaussian_0.2]
      kernels.width: 1.35
      landmarks.at_most: 115
      ranks.0: 72
      ridge: 4.18
      smoothness: 0.000612
      epsilon: 2.49
      beta: 2
      neighbours: 5
      schedule: annealed
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.77877
    settings:
      kernels.names: [polynomial_1]
      kernels.width: 0.25
      landmarks.at_most: 200
      ranks.0: 14
      ridge: 1.55
      smoothness: 0.000435
      epsilon: 11.6
      beta: 1
      neighbours: 13
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.57235
    settings:
      kernels.names: [polynomial_4]
      kernels.width: 0.364
      landmarks.at_most: 176
      ranks.0: 8
      ridge: 1.62
      smoothness: 0.000641
      epsilon: 11.6
      beta: 1
      neighbours: 9
      schedule: annealed
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.39175
    settings:
      kernels.names: [polynomial_3]
      kernels.width: 5.78
      landmarks.at_most: 79
      ranks.0: 29
      ridge: 0.226
      smoothness: 0.35
      epsilon: 0.00733
      beta: 1
      neighbours: 2
      schedule: annealed
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.25901
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 0.3
      landmarks.at_most: 88
      ranks.0: 8
      ridge: 0.352
      smoothness: 0.000545
      epsilon: 15.4
      beta: 2
      neighbours: 9
      schedule: annealed
  mmf:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.95887
    settings: {ranks.0: 11, ranks.1: 50, ridge: 500.0, smoothness: 0.0576, epsilon: 50.0, beta: 1, neighbours: 10}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.77127
    settings: {ranks.0: 73, ranks.1: 50, ridge: 500.0, smoothness: 0.12, epsilon: 50.0, beta: 1, neighbours: 15}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.5705
    settings: {ranks.0: 73, ranks.1: 50, ridge: 500.0, smoothness: 0.12, epsilon: 50.0, beta: 1, neighbours: 15}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.39237
    settings: {ranks.0: 44, ranks.1: 100, ridge: 7.44, smoothness: 0.18, epsilon: 2.01, beta: 1, neighbours: 4}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.259
    settings: {ranks.0: 9, ranks.1: 100, ridge: 0.05, smoothness: 0.0825, epsilon: 4.4, beta: 1, neighbours: 3}
  nbp:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.96414
    settings: {rank: 16, ridge: 100.0, sensor_rate: 405.0, step_rate: 500.0, smoothness: 0.938, epsilon: 3.29, beta: 1, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.7767
    settings: {rank: 16, ridge: 100.0, sensor_rate: 405.0, step_rate: 500.0, smoothness: 0.938, epsilon: 3.29, beta: 1, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.58109
    settings: {rank: 34, ridge: 100.0, sensor_rate: 22.8, step_rate: 500.0, smoothness: 1.43, epsilon: 2.65, beta: 1, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.38993
    settings: {rank: 14, ridge: 3.05, sensor_rate: 3.3, step_rate: 2.88, smoothness: 0.0547, epsilon: 0.00632, beta: 1, neighbours: 4}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.25195
    settings: {rank: 15, ridge: 3.45, sensor_rate: 24.1, step_rate: 4.75, smoothness: 0.000585, epsilon: 0.68, beta: 1, neighbours: 5}
  seasonal:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.2891
    settings: {harmonics: 3, ridge: 0.375}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.20472
    settings: {harmonics: 4, ridge: 0.327}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.15657
    settings: {harmonics: 6, ridge: 1.27}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.12259
    settings: {harmonics: null, ridge: 0.598}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.090215
    settings: {harmonics: 6, ridge: 1.18}
  spline:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.211
    settings: {kind: pchip}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.87434
    settings: {kind: pchip}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.50454
    settings: {kind: natural}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.28185
    settings: {kind: natural}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.16772
    settings: {kind: natural}
