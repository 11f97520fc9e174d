# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  graphtrss:
  - level: 0.1
    trials: 60
    masks: 1
    score: 186.89
    settings: {smoothness: 0.000236, epsilon: 0.00122, beta: 2, neighbours: 4}
  - level: 0.2
    trials: 60
    masks: 1
    score: 94.347
    settings: {smoothness: 0.000236, epsilon: 0.00122, beta: 2, neighbours: 4}
  - level: 0.3
    trials: 60
    masks: 1
    score: 58.7
    settings: {smoothness: 7.85e-05, epsilon: 0.0013, beta: 2, neighbours: 4}
  - level: 0.4
    trials: 60
    masks: 1
    score: 39.927
    settings: {smoothness: 7.85e-05, epsilon: 0.0013, beta: 2, neighbours: 4}
  - level: 0.5
    trials: 60
    masks: 1
    score: 27.723
    settings: {smoothness: 7.85e-05, epsilon: 0.0013, beta: 2, neighbours: 4}
  iterative:
  - level: 0.1
    trials: 60
    masks: 1
    score: 203.17
    settings: {max_iter: 20, n_nearest_features: 25}
  - level: 0.2
    trials: 60
    masks: 1
    score: 72.294
    settings: {max_iter: 20, n_nearest_features: 46}
  - level: 0.3
    trials: 60
    masks: 1
    score: 36.853
    settings: {max_iter: 19, n_nearest_features: 80}
  - level: 0.4
    trials: 60
    masks: 1
    score: 20.609
    settings: {max_iter: 19, n_nearest_features: 100}
  - level: 0.5
    trials: 60
    masks: 1
    score: 11.684
    settings: {max_iter: 20, n_nearest_features: 131}
  kgl:
  - level: 0.1
    trials: 60
    masks: 1
    score: 174.08
    settings: {ridge: 0.00101, laplacian: 1.76, sensor_rate: 0.0555, step_rate: 0.244, smoothness: 27.1, epsilon: 0.00245, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 92.479
    settings: {ridge: 0.00309, laplacian: 1.79, sensor_rate: 0.0374, step_rate: 0.231, smoothness: 10.8, epsilon: 0.00325, beta: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 58.912
    settings: {ridge: 0.00309, laplacian: 1.79, sensor_rate: 0.0374, step_rate: 0.231, smoothness: 10.8, epsilon: 0.00325, beta: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 40.835
    settings: {ridge: 0.00136, laplacian: 0.724, sensor_rate: 0.812, step_rate: 0.183, smoothness: 1.78, epsilon: 0.00207, beta: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 28.808
    settings: {ridge: 0.00245, laplacian: 1.79, sensor_rate: 0.427, step_rate: 0.0375, smoothness: 3.8, epsilon: 0.00193, beta: 2}
  knn:
  - level: 0.1
    trials: 60
    masks: 1
    score: 480.92
    settings: {n_neighbors: 10, weights: uniform}
  - level: 0.2
    trials: 60
    masks: 1
    score: 330.68
    settings: {n_neighbors: 6, weights: distance}
  - level: 0.3
    trials: 60
    masks: 1
    score: 256.56
    settings: {n_neighbors: 5, weights: distance}
  - level: 0.4
    trials: 60
    masks: 1
    score: 205.92
    settings: {n_neighbors: 5, weights: distance}
  - level: 0.5
    trials: 60
    masks: 1
    score: 164.91
    settings: {n_neighbors: 5, weights: distance}
  krg:
  - level: 0.1
    trials: 60
    masks: 1
    score: 172.72
    settings: {ridge: 0.00128, laplacian: 0.41, step_rate: 2.72, smoothness: 5.41, epsilon: 0.00122, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 91.812
    settings: {ridge: 0.00221, laplacian: 1.79, step_rate: 9.78, smoothness: 8.8, epsilon: 0.00498, beta: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 58.685
    settings: {ridge: 0.00221, laplacian: 1.79, step_rate: 9.78, smoothness: 8.8, epsilon: 0.00498, beta: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 41.07
    settings: {ridge: 0.00221, laplacian: 1.79, step_rate: 9.78, smoothness: 8.8, epsilon: 0.00498, beta: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 29.13
    settings: {ridge: 0.00221, laplacian: 1.79, step_rate: 9.78, smoothness: 8.8, epsilon: 0.00498, beta: 2}
  lrds:
  - level: 0.1
    trials: 60
    masks: 1
    score: 138.04
    settings: {nuclear: 0.00137, smoothness: 8.63e-05, epsilon: 0.00276, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 69.961
    settings: {nuclear: 0.00403, smoothness: 0.000108, epsilon: 0.00313, beta: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 43.259
    settings: {nuclear: 0.00409, smoothness: 8.04e-05, epsilon: 0.00537, beta: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 28.611
    settings: {nuclear: 0.00691, smoothness: 7.03e-05, epsilon: 0.0113, beta: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 18.658
    settings: {nuclear: 0.00112, smoothness: 7.48e-06, epsilon: 0.00372, beta: 2}
  mlkrim:
  - level: 0.1
    trials: 60
    masks: 1
    score: 115.58
    settings: {ranks.0: 25, ridge: 0.105, sparsity: 0.288, smoothness: 0.0272, epsilon: 0.00503, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 59.947
    settings: {ranks.0: 49, ridge: 0.0724, sparsity: 0.035, smoothness: 0.00312, epsilon: 0.123, beta: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 36.681
    settings: {ranks.0: 66, ridge: 0.41, sparsity: 0.0116, smoothness: 0.00254, epsilon: 0.0148, beta: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 25.179
    settings: {ranks.0: 66, ridge: 0.41, sparsity: 0.0116, smoothness: 0.00254, epsilon: 0.0148, beta: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 18.555
    settings: {ranks.0: 66, ridge: 0.41, sparsity: 0.0116, smoothness: 0.00254, epsilon: 0.0148, beta: 2}
  mmf:
  - level: 0.1
    trials: 60
    masks: 1
    score: 107.08
    settings: {ranks.0: 81, ranks.1: 50, ridge: 0.646, smoothness: 0.00428, epsilon: 0.00231, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 55.847
    settings: {ranks.0: 98, ranks.1: 100, ridge: 0.241, smoothness: 0.00132, epsilon: 0.0478, beta: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 34.448
    settings: {ranks.0: 98, ranks.1: 100, ridge: 0.241, smoothness: 0.00132, epsilon: 0.0478, beta: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 22.539
    settings: {ranks.0: 98, ranks.1: 100, ridge: 0.241, smoothness: 0.00132, epsilon: 0.0478, beta: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 15.235
    settings: {ranks.0: 98, ranks.1: 100, ridge: 0.241, smoothness: 0.00132, epsilon: 0.0478, beta: 2}
  nbp:
  - level: 0.1
    trials: 60
    masks: 1
    score: 113.77
    settings: {rank: 27, ridge: 0.115, sensor_rate: 263.0, step_rate: 45.0, smoothness: 0.00463, epsilon: 0.0139, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 58.749
    settings: {rank: 43, ridge: 0.223, sensor_rate: 137.0, step_rate: 84.3, smoothness: 0.0101, epsilon: 0.00707, beta: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 38.372
    settings: {rank: 62, ridge: 0.00986, sensor_rate: 1.53, step_rate: 14.0, smoothness: 0.00176, epsilon: 0.0279, beta: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 25.43
    settings: {rank: 72, ridge: 0.0119, sensor_rate: 3.0, step_rate: 4.16, smoothness: 0.00154, epsilon: 0.0675, beta: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 16.933
    settings: {rank: 82, ridge: 0.0166, sensor_rate: 1.89, step_rate: 1.58, smoothness: 0.0027, epsilon: 0.0303, beta: 2}
  seasonal:
  - level: 0.1
    trials: 60
    masks: 1
    score: 638.31
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 514.18
    settings: {harmonics: null, ridge: 74.2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 435.13
    settings: {harmonics: null, ridge: 141.0}
  - level: 0.4
    trials: 60
    masks: 1
    score: 362.36
    settings: {harmonics: null, ridge: 200.0}
  - level: 0.5
    trials: 60
    masks: 1
    score: 293.89
    settings: {harmonics: null, ridge: 249.0}
  spline:
  - level: 0.1
    trials: 60
    masks: 1
    score: 660.22
    settings: {kind: pchip}
  - level: 0.2
    trials: 60
    masks: 1
    score: 555.71
    settings: {kind: pchip}
  - level: 0.3
    trials: 60
    masks: 1
    score: 464.79
    settings: {kind: pchip}
  - level: 0.4
    trials: 60
    masks: 1
    score: 382.47
    settings: {kind: pchip}
  - level: 0.5
    trials: 60
    masks: 1
    score: 307.35
    settings: {kind: pchip}
