# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  graphtrss:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1555
    settings: {smoothness: 2.58, epsilon: 0.619, beta: 1, neighbours: 6}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.5561
    settings: {smoothness: 1.63, epsilon: 0.35, beta: 1, neighbours: 7}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.0034
    settings: {smoothness: 2.47, epsilon: 0.00127, beta: 1, neighbours: 3}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5966
    settings: {smoothness: 0.996, epsilon: 0.00639, beta: 1, neighbours: 3}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.291
    settings: {smoothness: 0.763, epsilon: 0.001, beta: 1, neighbours: 3}
  graphtrss [raw output retuned]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.3045
    settings: {smoothness: 0.302, epsilon: 2.28, beta: 1, neighbours: 13}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.6443
    settings: {smoothness: 2.97e-05, epsilon: 2.18, beta: 1, neighbours: 6}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.0435
    settings: {smoothness: 1.0e-05, epsilon: 2.96, beta: 1, neighbours: 17}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.6203
    settings: {smoothness: 1.0e-05, epsilon: 2.16, beta: 1, neighbours: 17}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.3058
    settings: {smoothness: 1.0e-05, epsilon: 1.82, beta: 1, neighbours: 17}
  iterative:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 4.1098
    settings: {max_iter: 15, n_nearest_features: 13}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.537
    settings: {max_iter: 2, n_nearest_features: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.0763
    settings: {max_iter: 1, n_nearest_features: 3}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.6163
    settings: {max_iter: 2, n_nearest_features: 2}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.1544
    settings: {max_iter: 1, n_nearest_features: 2}
  kgl:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1197
    settings: {ridge: 0.0484, laplacian: 2.24e-06, sensor_rate: 0.0499, step_rate: 0.003, smoothness: 1.4, epsilon: 2.03, beta: 1, neighbours: 3}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4739
    settings: {ridge: 0.0692, laplacian: 1.0e-06, sensor_rate: 0.184, step_rate: 0.00313, smoothness: 4.32, epsilon: 0.421, beta: 1, neighbours: 2}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.983
    settings: {ridge: 0.133, laplacian: 2.63e-05, sensor_rate: 1.76, step_rate: 0.0456, smoothness: 0.484, epsilon: 1.64, beta: 1, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5722
    settings: {ridge: 0.125, laplacian: 2.67e-05, sensor_rate: 0.396, step_rate: 0.312, smoothness: 0.183, epsilon: 1.64, beta: 2, neighbours: 3}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.2674
    settings: {ridge: 0.125, laplacian: 3.85e-05, sensor_rate: 0.396, step_rate: 0.36, smoothness: 0.183, epsilon: 1.64, beta: 2, neighbours: 3}
  knn:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 4.2519
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.5584
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.0755
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.6162
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.1547
    settings: {n_neighbors: 5, weights: uniform}
  krg:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.122
    settings: {ridge: 0.274, laplacian: 0.000169, step_rate: 0.0321, smoothness: 0.277, epsilon: 3.32, beta: 2, neighbours: 2}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4892
    settings: {ridge: 0.274, laplacian: 0.000169, step_rate: 0.0321, smoothness: 0.277, epsilon: 3.32, beta: 2, neighbours: 2}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9897
    settings: {ridge: 0.0427, laplacian: 0.000199, step_rate: 0.113, smoothness: 0.162, epsilon: 0.225, beta: 1, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5864
    settings: {ridge: 0.0483, laplacian: 8.31e-05, step_rate: 0.191, smoothness: 0.244, epsilon: 0.0376, beta: 1, neighbours: 4}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.2781
    settings: {ridge: 0.0039, laplacian: 7.82e-06, step_rate: 0.0194, smoothness: 0.0933, epsilon: 0.00254, beta: 1, neighbours: 5}
  lrds:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1492
    settings: {nuclear: 0.101, smoothness: 0.0715, epsilon: 1.01, beta: 2, neighbours: 7}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4944
    settings: {nuclear: 0.166, smoothness: 0.0445, epsilon: 1.25, beta: 2, neighbours: 6}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9844
    settings: {nuclear: 0.0345, smoothness: 0.0635, epsilon: 0.555, beta: 2, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5795
    settings: {nuclear: 0.0345, smoothness: 0.0336, epsilon: 0.555, beta: 2, neighbours: 4}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.2737
    settings: {nuclear: 0.0345, smoothness: 0.0336, epsilon: 0.555, beta: 2, neighbours: 4}
  lrds [raw output retuned]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.2784
    settings: {nuclear: 0.00884, smoothness: 0.726, epsilon: 0.0152, beta: 1, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.5385
    settings: {nuclear: 0.001, smoothness: 0.000116, epsilon: 2.66, beta: 1, neighbours: 6}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.0105
    settings: {nuclear: 0.00114, smoothness: 0.000171, epsilon: 1.9, beta: 1, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5961
    settings: {nuclear: 0.001, smoothness: 0.00019, epsilon: 2.34, beta: 1, neighbours: 6}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.2777
    settings: {nuclear: 0.001, smoothness: 0.000116, epsilon: 2.66, beta: 1, neighbours: 6}
  mlkrim:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.0815
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 0.303
      landmarks.at_most: 189
      ranks.0: 52
      ridge: 38.1
      sparsity: 0.77
      smoothness: 1.55
      epsilon: 0.647
      beta: 2
      neighbours: 2
      schedule: annealed
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4469
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 0.254
      landmarks.at_most: 64
      ranks.0: 52
      ridge: 2.36
      sparsity: 0.0919
      smoothness: 0.127
      epsilon: 0.452
      beta: 1
      neighbours: 2
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9831
    settings:
      kernels.names: [gaussian_0.4]
      kernels.width: 0.25
      landmarks.at_most: 81
      ranks.0: 28
      ridge: 34.3
      sparsity: 0.0807
      smoothness: 0.508
      epsilon: 1.07
      beta: 1
      neighbours: 6
      schedule: annealed
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5777
    settings:
      kernels.names: [gaussian_0.4]
      kernels.width: 0.25
      landmarks.at_most: 81
      ranks.0: 28
      ridge: 34.3
      sparsity: 0.0807
      smoothness: 0.508
      epsilon: 1.07
      beta: 1
      neighbours: 6
      schedule: annealed
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.274
    settings:
      kernels.names: [gaussian_0.4]
      kernels.width: 0.283
      landmarks.at_most: 95
      ranks.0: 28
      ridge: 34.3
      sparsity: 0.0495
      smoothness: 0.508
      epsilon: 0.76
      beta: 1
      neighbours: 6
      schedule: annealed
  mlkrim_ridge:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1266
    settings:
      kernels.names: [gaussian_0.2]
      kernels.width: 0.482
      landmarks.at_most: 109
      ranks.0: 35
      ridge: 1.92
      smoothness: 0.188
      epsilon: 0.547
      beta: 1
      neighbours: 5
      schedule: annealed
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4629
    settings:
      kernels.names: [gaussian_0.2]
      kernels.width: 0.683
      landmarks.at_most: 95
      ranks.0: 35
      ridge: 1.92
      smoothness: 0.16
      epsilon: 0.547
      beta: 1
      neighbours: 5
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9793
    settings:
      kernels.names: [gaussian_0.2]
      kernels.width: 0.683
      landmarks.at_most: 101
      ranks.0: 35
      ridge: 1.92
      smoothness: 0.19
      epsilon: 1.21
      beta: 1
      neighbours: 5
      schedule: annealed
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5739
    settings:
      kernels.names: [gaussian_0.2]
      kernels.width: 0.683
      landmarks.at_most: 101
      ranks.0: 35
      ridge: 1.92
      smoothness: 0.19
      epsilon: 1.21
      beta: 1
      neighbours: 5
      schedule: annealed
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.275
    settings:
      kernels.names: [gaussian_0.2]
      kernels.width: 0.683
      landmarks.at_most: 101
      ranks.0: 35
      ridge: 1.92
      smoothness: 0.19
      epsilon: 1.21
      beta: 1
      neighbours: 5
      schedule: annealed
  mmf:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1327
    settings: {ranks.0: 77, ranks.1: 100, ridge: 0.06, smoothness: 0.00107, epsilon: 2.6, beta: 2, neighbours: 3}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4675
    settings: {ranks.0: 69, ranks.1: 100, ridge: 0.0626, smoothness: 0.000676, epsilon: 2.6, beta: 2, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9863
    settings: {ranks.0: 100, ranks.1: 50, ridge: 0.153, smoothness: 0.00149, epsilon: 3.42, beta: 2, neighbours: 3}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5767
    settings: {ranks.0: 77, ranks.1: 100, ridge: 0.06, smoothness: 0.00107, epsilon: 2.6, beta: 2, neighbours: 3}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.2668
    settings: {ranks.0: 73, ranks.1: 50, ridge: 0.534, smoothness: 0.067, epsilon: 0.859, beta: 1, neighbours: 3}
  nbp:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1405
    settings: {rank: 2, ridge: 100.0, sensor_rate: 17.7, step_rate: 1.03, smoothness: 20.0, epsilon: 0.394, beta: 1, neighbours: 4}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4818
    settings: {rank: 16, ridge: 100.0, sensor_rate: 0.697, step_rate: 0.321, smoothness: 20.0, epsilon: 0.194, beta: 1, neighbours: 2}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.98
    settings: {rank: 31, ridge: 4.48, sensor_rate: 5.24, step_rate: 0.246, smoothness: 0.268, epsilon: 1.25, beta: 1, neighbours: 7}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5714
    settings: {rank: 24, ridge: 3.33, sensor_rate: 2.13, step_rate: 1.0, smoothness: 0.305, epsilon: 0.557, beta: 1, neighbours: 6}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.2648
    settings: {rank: 24, ridge: 2.43, sensor_rate: 1.66, step_rate: 1.39, smoothness: 0.212, epsilon: 0.664, beta: 1, neighbours: 5}
  seasonal:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.418
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.7159
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.1187
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.699
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.3689
    settings: {harmonics: null, ridge: 0.1}
  spline:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.5181
    settings: {kind: pchip}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.7849
    settings: {kind: pchip}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.1557
    settings: {kind: pchip}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.7207
    settings: {kind: pchip}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.3832
    settings: {kind: pchip}
