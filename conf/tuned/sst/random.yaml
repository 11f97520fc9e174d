# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  graphtrss:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.4176
    settings: {smoothness: 9.11e-05, epsilon: 0.625, beta: 2, neighbours: 7}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.26292
    settings: {smoothness: 0.000219, epsilon: 1.87, beta: 2, neighbours: 8}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.17832
    settings: {smoothness: 0.000219, epsilon: 1.87, beta: 2, neighbours: 8}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.12592
    settings: {smoothness: 0.000219, epsilon: 1.87, beta: 2, neighbours: 8}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.089141
    settings: {smoothness: 5.12e-05, epsilon: 1.24, beta: 2, neighbours: 6}
  graphtrss [raw output retuned]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.41715
    settings: {smoothness: 0.000903, epsilon: 0.798, beta: 2, neighbours: 7}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.26312
    settings: {smoothness: 1.2e-05, epsilon: 0.75, beta: 2, neighbours: 5}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.17977
    settings: {smoothness: 3.45e-05, epsilon: 1.09, beta: 2, neighbours: 5}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.12623
    settings: {smoothness: 3.45e-05, epsilon: 1.09, beta: 2, neighbours: 5}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.08948
    settings: {smoothness: 3.45e-05, epsilon: 1.09, beta: 2, neighbours: 5}
  iterative:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.26463
    settings: {max_iter: 18, n_nearest_features: 9}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.15686
    settings: {max_iter: 19, n_nearest_features: 20}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.1028
    settings: {max_iter: 18, n_nearest_features: 31}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.072151
    settings: {max_iter: 19, n_nearest_features: 47}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.048436
    settings: {max_iter: 19, n_nearest_features: 54}
  kgl:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.37082
    settings: {ridge: 0.00284, laplacian: 1.17e-06, sensor_rate: 0.239, step_rate: 1.98, smoothness: 0.151, epsilon: 0.0155, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.20314
    settings: {ridge: 0.00312, laplacian: 3.42e-05, sensor_rate: 0.044, step_rate: 1.41, smoothness: 0.0143, epsilon: 0.00111, beta: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.13626
    settings: {ridge: 0.00135, laplacian: 9.5e-06, sensor_rate: 0.227, step_rate: 4.49, smoothness: 0.000377, epsilon: 0.00838, beta: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.093761
    settings: {ridge: 0.00135, laplacian: 9.5e-06, sensor_rate: 0.227, step_rate: 4.49, smoothness: 0.000377, epsilon: 0.00838, beta: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.065218
    settings: {ridge: 0.00169, laplacian: 3.53e-05, sensor_rate: 0.281, step_rate: 7.25, smoothness: 0.000289, epsilon: 0.0108, beta: 2}
  knn:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.59359
    settings: {n_neighbors: 7, weights: uniform}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.31768
    settings: {n_neighbors: 11, weights: uniform}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.17862
    settings: {n_neighbors: 6, weights: distance}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.13409
    settings: {n_neighbors: 5, weights: distance}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.10512
    settings: {n_neighbors: 5, weights: distance}
  krg:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.361
    settings: {ridge: 0.0101, laplacian: 0.0511, step_rate: 1.05, smoothness: 0.164, epsilon: 0.0115, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.23237
    settings: {ridge: 0.0089, laplacian: 4.77e-06, step_rate: 0.355, smoothness: 0.0426, epsilon: 0.00377, beta: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.15953
    settings: {ridge: 0.0196, laplacian: 1.79e-06, step_rate: 0.0801, smoothness: 0.0739, epsilon: 0.0542, beta: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.11123
    settings: {ridge: 0.0334, laplacian: 3.73e-06, step_rate: 0.0403, smoothness: 0.0469, epsilon: 0.0446, beta: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.079389
    settings: {ridge: 0.0334, laplacian: 3.73e-06, step_rate: 0.0403, smoothness: 0.0469, epsilon: 0.0446, beta: 2}
  lrds:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.26608
    settings: {nuclear: 0.0119, smoothness: 6.68e-05, epsilon: 0.161, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.15451
    settings: {nuclear: 0.00113, smoothness: 2.01e-06, epsilon: 0.25, beta: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.10387
    settings: {nuclear: 0.00702, smoothness: 7.35e-06, epsilon: 0.0274, beta: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.074671
    settings: {nuclear: 0.0039, smoothness: 2.62e-06, epsilon: 0.392, beta: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.053166
    settings: {nuclear: 0.0039, smoothness: 2.62e-06, epsilon: 0.392, beta: 2}
  lrds [raw output retuned]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.2666
    settings: {nuclear: 0.00652, smoothness: 3.89e-05, epsilon: 0.00225, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.15459
    settings: {nuclear: 0.00116, smoothness: 2.42e-06, epsilon: 0.0301, beta: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.10445
    settings: {nuclear: 0.00116, smoothness: 2.42e-06, epsilon: 0.0301, beta: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.076096
    settings: {nuclear: 0.00113, smoothness: 1.06e-05, epsilon: 0.0132, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.053691
    settings: {nuclear: 0.00103, smoothness: 5.09e-06, epsilon: 0.0152, beta: 1}
  mlkrim:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.20893
    settings: {ranks.0: 61, ridge: 0.299, sparsity: 0.0524, smoothness: 0.000285, epsilon: 2.77, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.13582
    settings: {ranks.0: 37, ridge: 5.27, sparsity: 0.0113, smoothness: 0.000271, epsilon: 4.63, beta: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.087529
    settings: {ranks.0: 61, ridge: 0.299, sparsity: 0.0524, smoothness: 0.000285, epsilon: 2.77, beta: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.061453
    settings: {ranks.0: 60, ridge: 0.16, sparsity: 0.0939, smoothness: 0.000176, epsilon: 0.761, beta: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.043413
    settings: {ranks.0: 60, ridge: 0.16, sparsity: 0.0939, smoothness: 0.000176, epsilon: 0.761, beta: 2}
  mlkrim [M=7]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.20934
    settings: {ridge: 3.16, sparsity: 0.0176, smoothness: 0.000505, epsilon: 2.34, beta: 2}
  mlkrim [Q=3]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.21204
    settings: {ridge: 0.359, sparsity: 0.0165, smoothness: 0.00186, epsilon: 0.307, beta: 1}
  mlkrim [no Sobolev term]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.23535
    settings: {ranks.0: 35, ridge: 1.34, sparsity: 1.94}
  mlkrim [no constraints on B]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.20923
    settings: {ranks.0: 12, ridge: 0.938, smoothness: 0.0103, epsilon: 0.00138, beta: 1}
  mlkrim [no kernel]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.20966
    settings: {ranks.0: 37, ridge: 0.367, sparsity: 1.39, smoothness: 0.00735, epsilon: 0.00139, beta: 1}
  mmf:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.21195
    settings: {ranks.0: 41, ranks.1: 50, ridge: 0.345, smoothness: 0.00243, epsilon: 0.00135, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.13335
    settings: {ranks.0: 41, ranks.1: 50, ridge: 0.345, smoothness: 0.00243, epsilon: 0.00135, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.090008
    settings: {ranks.0: 41, ranks.1: 50, ridge: 0.345, smoothness: 0.00243, epsilon: 0.00135, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.064886
    settings: {ranks.0: 46, ranks.1: 50, ridge: 0.229, smoothness: 0.000972, epsilon: 0.00349, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.044792
    settings: {ranks.0: 46, ranks.1: 50, ridge: 0.229, smoothness: 0.000972, epsilon: 0.00349, beta: 1}
  nbp:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.21757
    settings: {rank: 9, ridge: 0.00668, sensor_rate: 0.826, step_rate: 0.681, smoothness: 0.00921, epsilon: 0.0741, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.13886
    settings: {rank: 13, ridge: 0.346, sensor_rate: 11.4, step_rate: 8.53, smoothness: 0.000834, epsilon: 0.00768, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.095452
    settings: {rank: 32, ridge: 0.103, sensor_rate: 11.9, step_rate: 10.4, smoothness: 0.000546, epsilon: 0.0155, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.064078
    settings: {rank: 39, ridge: 0.129, sensor_rate: 28.4, step_rate: 4.77, smoothness: 0.000263, epsilon: 0.14, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.043441
    settings: {rank: 39, ridge: 0.129, sensor_rate: 28.4, step_rate: 4.77, smoothness: 0.000263, epsilon: 0.14, beta: 1}
  seasonal:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.29613
    settings: {harmonics: null, ridge: 0.398}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.21085
    settings: {harmonics: 3, ridge: 0.597}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.15999
    settings: {harmonics: null, ridge: 1.12}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.12223
    settings: {harmonics: null, ridge: 1.58}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.094015
    settings: {harmonics: 6, ridge: 2.12}
  spline:
  - level: 0.1
    trials: 60
    masks: 1
    score: 1.2133
    settings: {kind: pchip}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.88317
    settings: {kind: pchip}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.53863
    settings: {kind: natural}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.30657
    settings: {kind: natural}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.19024
    settings: {kind: natural}
