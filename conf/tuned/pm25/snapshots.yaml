# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  graphtrss:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.1251
    settings: {smoothness: 2.05, epsilon: 0.676, beta: 1, neighbours: 9}
  - level: 0.2
    trials: 60
    masks: 1
    score: 2.5584
    settings: {smoothness: 3.74, epsilon: 0.614, beta: 1, neighbours: 4}
  - level: 0.3
    trials: 60
    masks: 1
    score: 2.0466
    settings: {smoothness: 1.94, epsilon: 0.00198, beta: 1, neighbours: 3}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.5383
    settings: {smoothness: 1.94, epsilon: 0.00198, beta: 1, neighbours: 3}
  - level: 0.5
    trials: 60
    masks: 1
    score: 1.2086
    settings: {smoothness: 0.0429, epsilon: 0.0119, beta: 1, neighbours: 7}
  graphtrss [raw output retuned]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.2907
    settings: {smoothness: 0.487, epsilon: 1.84, beta: 1, neighbours: 14}
  - level: 0.2
    trials: 60
    masks: 1
    score: 2.633
    settings: {smoothness: 0.000129, epsilon: 2.18, beta: 1, neighbours: 6}
  - level: 0.3
    trials: 60
    masks: 1
    score: 2.0867
    settings: {smoothness: 1.17e-05, epsilon: 2.64, beta: 1, neighbours: 19}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.5539
    settings: {smoothness: 1.17e-05, epsilon: 2.64, beta: 1, neighbours: 19}
  - level: 0.5
    trials: 60
    masks: 1
    score: 1.2192
    settings: {smoothness: 1.17e-05, epsilon: 2.64, beta: 1, neighbours: 19}
  iterative:
  - level: 0.1
    trials: 60
    masks: 1
    score: 4.3689
    settings: {max_iter: 15, n_nearest_features: 13}
  - level: 0.2
    trials: 60
    masks: 1
    score: 3.5543
    settings: {max_iter: 2, n_nearest_features: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 3.0689
    settings: {max_iter: 1, n_nearest_features: 3}
  - level: 0.4
    trials: 60
    masks: 1
    score: 2.6053
    settings: {max_iter: 2, n_nearest_features: 3}
  - level: 0.5
    trials: 60
    masks: 1
    score: 2.083
    settings: {max_iter: 1, n_nearest_features: 2}
  kgl:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.175
    settings: {ridge: 0.852, laplacian: 0.00019, sensor_rate: 0.0373, step_rate: 0.0998, smoothness: 0.969, epsilon: 1.27, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 2.4322
    settings: {ridge: 1.47, laplacian: 0.000112, sensor_rate: 0.288, step_rate: 0.0726, smoothness: 0.449, epsilon: 2.1, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 2.0026
    settings: {ridge: 0.959, laplacian: 0.00168, sensor_rate: 6.55, step_rate: 0.174, smoothness: 0.234, epsilon: 2.45, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.5044
    settings: {ridge: 0.0192, laplacian: 7.61e-06, sensor_rate: 1.31, step_rate: 0.0235, smoothness: 0.268, epsilon: 0.584, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 1.186
    settings: {ridge: 0.00231, laplacian: 0.000524, sensor_rate: 3.68, step_rate: 0.0137, smoothness: 0.064, epsilon: 0.564, beta: 1}
  knn:
  - level: 0.1
    trials: 60
    masks: 1
    score: 4.6991
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.2
    trials: 60
    masks: 1
    score: 3.5788
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.3
    trials: 60
    masks: 1
    score: 3.0516
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.4
    trials: 60
    masks: 1
    score: 2.5832
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.5
    trials: 60
    masks: 1
    score: 2.0919
    settings: {n_neighbors: 5, weights: uniform}
  krg:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.1304
    settings: {ridge: 0.21, laplacian: 2.54e-05, step_rate: 0.0492, smoothness: 1.22, epsilon: 0.468, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 2.4428
    settings: {ridge: 0.21, laplacian: 2.54e-05, step_rate: 0.0492, smoothness: 1.22, epsilon: 0.468, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 2.0065
    settings: {ridge: 0.0023, laplacian: 0.000188, step_rate: 0.00306, smoothness: 0.0772, epsilon: 0.00292, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.5121
    settings: {ridge: 0.00117, laplacian: 1.48e-05, step_rate: 0.0038, smoothness: 0.065, epsilon: 0.0111, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 1.1936
    settings: {ridge: 0.0025, laplacian: 1.63e-05, step_rate: 0.0134, smoothness: 0.0867, epsilon: 0.031, beta: 1}
  lrds:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.1265
    settings: {nuclear: 0.00126, smoothness: 5.28, epsilon: 0.285, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 2.4353
    settings: {nuclear: 0.233, smoothness: 0.385, epsilon: 0.21, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 2.0028
    settings: {nuclear: 0.233, smoothness: 0.385, epsilon: 0.21, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.509
    settings: {nuclear: 0.0492, smoothness: 0.152, epsilon: 0.284, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 1.192
    settings: {nuclear: 0.0239, smoothness: 0.00755, epsilon: 1.78, beta: 1}
  lrds [raw output retuned]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.2991
    settings: {nuclear: 0.0065, smoothness: 0.584, epsilon: 0.0152, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 2.4637
    settings: {nuclear: 0.00114, smoothness: 0.000116, epsilon: 2.66, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 2.0188
    settings: {nuclear: 0.00114, smoothness: 0.000116, epsilon: 2.66, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.5389
    settings: {nuclear: 0.00114, smoothness: 0.000116, epsilon: 2.66, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 1.1944
    settings: {nuclear: 0.00114, smoothness: 0.000116, epsilon: 2.66, beta: 1}
  mlkrim:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.1145
    settings: {ranks.0: 7, ridge: 36.2, sparsity: 2.08, smoothness: 2.8, epsilon: 0.106, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 2.4132
    settings: {ranks.0: 5, ridge: 20.4, sparsity: 0.603, smoothness: 0.699, epsilon: 0.349, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 1.9853
    settings: {ranks.0: 38, ridge: 2.74, sparsity: 0.0471, smoothness: 0.0172, epsilon: 6.05, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.4893
    settings: {ranks.0: 38, ridge: 2.74, sparsity: 0.0471, smoothness: 0.0172, epsilon: 6.05, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 1.1785
    settings: {ranks.0: 40, ridge: 0.354, sparsity: 3.32, smoothness: 0.084, epsilon: 0.588, beta: 1}
  mmf:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.2261
    settings: {ranks.0: 79, ranks.1: 100, ridge: 0.132, smoothness: 0.0557, epsilon: 0.133, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 2.4239
    settings: {ranks.0: 87, ranks.1: 100, ridge: 0.0522, smoothness: 0.00391, epsilon: 1.15, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 1.9899
    settings: {ranks.0: 87, ranks.1: 100, ridge: 0.0522, smoothness: 0.00391, epsilon: 1.15, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.5047
    settings: {ranks.0: 83, ranks.1: 100, ridge: 1.39, smoothness: 0.124, epsilon: 1.83, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 1.1815
    settings: {ranks.0: 61, ranks.1: 100, ridge: 2.73, smoothness: 0.12, epsilon: 2.3, beta: 1}
  nbp:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.1903
    settings: {rank: 31, ridge: 7.57, sensor_rate: 0.103, step_rate: 0.15, smoothness: 1.35, epsilon: 0.225, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 2.4354
    settings: {rank: 97, ridge: 74.3, sensor_rate: 0.478, step_rate: 0.186, smoothness: 0.997, epsilon: 2.15, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 1.9969
    settings: {rank: 38, ridge: 9.36, sensor_rate: 0.872, step_rate: 343.0, smoothness: 0.585, epsilon: 1.72, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.5015
    settings: {rank: 45, ridge: 2.78, sensor_rate: 3.51, step_rate: 0.821, smoothness: 0.177, epsilon: 0.323, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 1.1858
    settings: {rank: 16, ridge: 2.0, sensor_rate: 2.0, step_rate: 5.0, smoothness: 0.15, epsilon: 0.2, beta: 1}
  seasonal:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.5456
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 2.7521
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 2.1771
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.6421
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 1.2989
    settings: {harmonics: null, ridge: 0.1}
  spline:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.6894
    settings: {kind: pchip}
  - level: 0.2
    trials: 60
    masks: 1
    score: 2.8198
    settings: {kind: pchip}
  - level: 0.3
    trials: 60
    masks: 1
    score: 2.2197
    settings: {kind: pchip}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.6704
    settings: {kind: pchip}
  - level: 0.5
    trials: 60
    masks: 1
    score: 1.3192
    settings: {kind: pchip}
