# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  graphtrss:
  - level: 0.1
    trials: 60
    masks: 1
    score: 2.6204
    settings: {smoothness: 9.9, epsilon: 0.00471, beta: 1, neighbours: 3}
  - level: 0.2
    trials: 60
    masks: 1
    score: 1.8991
    settings: {smoothness: 2.12, epsilon: 0.0201, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 60
    masks: 1
    score: 1.5087
    settings: {smoothness: 0.0489, epsilon: 0.649, beta: 2, neighbours: 4}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.2013
    settings: {smoothness: 0.0489, epsilon: 0.649, beta: 2, neighbours: 4}
  graphtrss [raw output retuned]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 2.6995
    settings: {smoothness: 0.763, epsilon: 0.0182, beta: 1, neighbours: 5}
  - level: 0.2
    trials: 60
    masks: 1
    score: 1.9775
    settings: {smoothness: 0.00188, epsilon: 0.13, beta: 1, neighbours: 4}
  - level: 0.3
    trials: 60
    masks: 1
    score: 1.5716
    settings: {smoothness: 1.22e-05, epsilon: 0.36, beta: 1, neighbours: 4}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.2553
    settings: {smoothness: 1.22e-05, epsilon: 0.36, beta: 1, neighbours: 4}
  iterative:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.6641
    settings: {max_iter: 1, n_nearest_features: 37}
  - level: 0.2
    trials: 60
    masks: 1
    score: 2.5206
    settings: {max_iter: 19, n_nearest_features: 10}
  - level: 0.3
    trials: 60
    masks: 1
    score: 1.894
    settings: {max_iter: 16, n_nearest_features: 9}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.458
    settings: {max_iter: 18, n_nearest_features: 14}
  kgl:
  - level: 0.1
    trials: 60
    masks: 1
    score: 2.582
    settings: {ridge: 0.89, laplacian: 1.57e-06, sensor_rate: 14.1, step_rate: 0.03, smoothness: 15.4, epsilon: 0.0561, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 1.8516
    settings: {ridge: 0.712, laplacian: 3.98e-06, sensor_rate: 0.892, step_rate: 0.131, smoothness: 2.55, epsilon: 0.0844, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 1.4859
    settings: {ridge: 0.0441, laplacian: 0.000108, sensor_rate: 1.27, step_rate: 0.0606, smoothness: 0.641, epsilon: 0.111, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.1726
    settings: {ridge: 0.0441, laplacian: 0.000108, sensor_rate: 1.27, step_rate: 0.0606, smoothness: 0.641, epsilon: 0.111, beta: 1}
  knn:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.9397
    settings: {n_neighbors: 10, weights: distance}
  - level: 0.2
    trials: 60
    masks: 1
    score: 2.89
    settings: {n_neighbors: 8, weights: uniform}
  - level: 0.3
    trials: 60
    masks: 1
    score: 2.3347
    settings: {n_neighbors: 7, weights: uniform}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.711
    settings: {n_neighbors: 7, weights: distance}
  krg:
  - level: 0.1
    trials: 60
    masks: 1
    score: 2.5952
    settings: {ridge: 0.331, laplacian: 5.7e-05, step_rate: 0.0174, smoothness: 12.8, epsilon: 0.0558, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 1.8966
    settings: {ridge: 0.0182, laplacian: 4.95e-06, step_rate: 0.00601, smoothness: 3.77, epsilon: 0.0101, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 1.5088
    settings: {ridge: 0.0106, laplacian: 2.47e-05, step_rate: 0.00369, smoothness: 1.04, epsilon: 0.00531, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.1859
    settings: {ridge: 0.0183, laplacian: 3.49e-05, step_rate: 0.0117, smoothness: 0.643, epsilon: 0.067, beta: 1}
  lrds:
  - level: 0.1
    trials: 60
    masks: 1
    score: 2.4857
    settings: {nuclear: 0.0554, smoothness: 0.0553, epsilon: 0.0706, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 1.792
    settings: {nuclear: 0.131, smoothness: 0.025, epsilon: 0.126, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 1.4444
    settings: {nuclear: 0.131, smoothness: 0.025, epsilon: 0.126, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.1466
    settings: {nuclear: 0.131, smoothness: 0.025, epsilon: 0.126, beta: 1}
  lrds [raw output retuned]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 2.5088
    settings: {nuclear: 0.0229, smoothness: 0.0192, epsilon: 0.0403, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 1.8076
    settings: {nuclear: 0.00954, smoothness: 0.00231, epsilon: 0.47, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 1.4658
    settings: {nuclear: 0.00954, smoothness: 0.00231, epsilon: 0.47, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.1726
    settings: {nuclear: 0.00251, smoothness: 0.00016, epsilon: 0.0559, beta: 1}
  mlkrim:
  - level: 0.1
    trials: 60
    masks: 1
    score: 2.3959
    settings: {ranks.0: 32, ridge: 5.91, sparsity: 0.849, smoothness: 1.23, epsilon: 0.0847, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 1.753
    settings: {ranks.0: 13, ridge: 1.11, sparsity: 0.543, smoothness: 0.0647, epsilon: 1.02, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 1.4066
    settings: {ranks.0: 19, ridge: 1.78, sparsity: 0.864, smoothness: 0.184, epsilon: 0.504, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.1235
    settings: {ranks.0: 19, ridge: 1.78, sparsity: 0.864, smoothness: 0.184, epsilon: 0.504, beta: 1}
  mlkrim [M=7]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 2.3769
    settings: {ridge: 19.7, sparsity: 0.0379, smoothness: 0.12, epsilon: 0.444, beta: 1}
  mlkrim [Q=3]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 2.4526
    settings: {ridge: 9.08, sparsity: 5.48, smoothness: 2.15, epsilon: 0.12, beta: 1}
  mlkrim [no Sobolev term]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.1999
    settings: {ranks.0: 16, ridge: 5.0, sparsity: 1.5}
  mlkrim [no constraints on B]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 2.5188
    settings: {ranks.0: 3, ridge: 0.35, smoothness: 5.87, epsilon: 0.205, beta: 1}
  mlkrim [no kernel]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 2.451
    settings: {ranks.0: 11, ridge: 1.91, sparsity: 6.85, smoothness: 0.0323, epsilon: 1.4, beta: 2}
  mmf:
  - level: 0.1
    trials: 60
    masks: 1
    score: 2.4827
    settings: {ranks.0: 82, ranks.1: 50, ridge: 3.79, smoothness: 1.15, epsilon: 0.114, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 1.7741
    settings: {ranks.0: 26, ranks.1: 50, ridge: 2.51, smoothness: 0.211, epsilon: 0.254, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 1.4276
    settings: {ranks.0: 26, ranks.1: 50, ridge: 2.51, smoothness: 0.211, epsilon: 0.254, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.142
    settings: {ranks.0: 13, ranks.1: 50, ridge: 4.97, smoothness: 0.191, epsilon: 0.7, beta: 1}
  nbp:
  - level: 0.1
    trials: 60
    masks: 1
    score: 2.5212
    settings: {rank: 50, ridge: 0.19, sensor_rate: 50.5, step_rate: 162.0, smoothness: 0.0513, epsilon: 0.0103, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 1.7996
    settings: {rank: 12, ridge: 8.77, sensor_rate: 10.4, step_rate: 16.4, smoothness: 0.64, epsilon: 0.0135, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 1.4166
    settings: {rank: 18, ridge: 3.44, sensor_rate: 17.9, step_rate: 9.62, smoothness: 0.145, epsilon: 0.0185, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.136
    settings: {rank: 18, ridge: 3.44, sensor_rate: 17.9, step_rate: 9.62, smoothness: 0.145, epsilon: 0.0185, beta: 1}
  seasonal:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.48
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 2.6499
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 2.1401
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.7438
    settings: {harmonics: null, ridge: 0.1}
  spline:
  - level: 0.1
    trials: 60
    masks: 1
    score: 3.5467
    settings: {kind: pchip}
  - level: 0.2
    trials: 60
    masks: 1
    score: 2.7075
    settings: {kind: pchip}
  - level: 0.3
    trials: 60
    masks: 1
    score: 2.1939
    settings: {kind: pchip}
  - level: 0.4
    trials: 60
    masks: 1
    score: 1.7857
    settings: {kind: pchip}
