# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  graphtrss:
  - level: 0.1
    trials: 60
    masks: 1
    score: 1.0662
    settings: {smoothness: 15.3, epsilon: 483.0, beta: 2, neighbours: 10}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.8866
    settings: {smoothness: 0.000824, epsilon: 0.00112, beta: 2, neighbours: 8}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.55979
    settings: {smoothness: 0.00079, epsilon: 0.00239, beta: 2, neighbours: 3}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.382
    settings: {smoothness: 0.00103, epsilon: 0.00127, beta: 2, neighbours: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.23571
    settings: {smoothness: 0.000231, epsilon: 0.00278, beta: 2, neighbours: 3}
  graphtrss [raw output retuned]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 1.1798
    settings: {smoothness: 1.04e-05, epsilon: 0.00118, beta: 1, neighbours: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.88668
    settings: {smoothness: 1.04e-05, epsilon: 0.00118, beta: 1, neighbours: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.55981
    settings: {smoothness: 1.04e-05, epsilon: 0.00118, beta: 1, neighbours: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.38201
    settings: {smoothness: 1.04e-05, epsilon: 0.00118, beta: 1, neighbours: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.23572
    settings: {smoothness: 1.04e-05, epsilon: 0.00118, beta: 1, neighbours: 2}
  iterative:
  - level: 0.1
    trials: 60
    masks: 1
    score: 1.0662
    settings: {max_iter: 2, n_nearest_features: 4}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.95086
    settings: {max_iter: 10, n_nearest_features: 200}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.82329
    settings: {max_iter: 3, n_nearest_features: 4}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.70517
    settings: {max_iter: 10, n_nearest_features: 200}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.58883
    settings: {max_iter: 1, n_nearest_features: 50}
  kgl:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.97394
    settings: {ridge: 29.5, laplacian: 0.00149, sensor_rate: 26.5, step_rate: 0.00965, smoothness: 3.95, epsilon: 0.615, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.77419
    settings: {ridge: 29.5, laplacian: 0.00149, sensor_rate: 26.5, step_rate: 0.00965, smoothness: 3.95, epsilon: 0.615, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.54415
    settings: {ridge: 32.5, laplacian: 0.000201, sensor_rate: 23.2, step_rate: 0.0102, smoothness: 31.3, epsilon: 0.113, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.36954
    settings: {ridge: 0.403, laplacian: 1.01e-05, sensor_rate: 33.9, step_rate: 0.305, smoothness: 0.00291, epsilon: 0.00312, beta: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.22322
    settings: {ridge: 0.378, laplacian: 0.000105, sensor_rate: 47.1, step_rate: 4.3, smoothness: 0.00503, epsilon: 0.0053, beta: 2}
  knn:
  - level: 0.1
    trials: 60
    masks: 1
    score: 1.0662
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.95086
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.82329
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.70517
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.58883
    settings: {n_neighbors: 5, weights: uniform}
  krg:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.96107
    settings: {ridge: 31.0, laplacian: 0.00262, step_rate: 0.00471, smoothness: 0.274, epsilon: 14.0, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.7547
    settings: {ridge: 31.0, laplacian: 0.00262, step_rate: 0.00471, smoothness: 0.274, epsilon: 14.0, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.53044
    settings: {ridge: 33.5, laplacian: 3.51e-05, step_rate: 0.0114, smoothness: 0.336, epsilon: 19.0, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.36885
    settings: {ridge: 0.271, laplacian: 1.16e-05, step_rate: 0.435, smoothness: 0.003, epsilon: 0.0908, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.22221
    settings: {ridge: 0.271, laplacian: 1.16e-05, step_rate: 0.435, smoothness: 0.003, epsilon: 0.0908, beta: 1}
  lrds:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.97021
    settings: {nuclear: 0.235, smoothness: 0.00529, epsilon: 1.28, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.76992
    settings: {nuclear: 0.281, smoothness: 0.00728, epsilon: 1.72, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.53404
    settings: {nuclear: 0.0662, smoothness: 0.000762, epsilon: 7.15, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.37869
    settings: {nuclear: 0.00287, smoothness: 0.000311, epsilon: 1.55, beta: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.23735
    settings: {nuclear: 0.0019, smoothness: 0.00132, epsilon: 1.94, beta: 2}
  lrds [raw output retuned]:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.96911
    settings: {nuclear: 0.00234, smoothness: 2.75e-05, epsilon: 2.77, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.76716
    settings: {nuclear: 0.00223, smoothness: 2.18e-05, epsilon: 4.26, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.53195
    settings: {nuclear: 0.00383, smoothness: 2.68e-05, epsilon: 19.8, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.3771
    settings: {nuclear: 0.00106, smoothness: 3.49e-05, epsilon: 6.47, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.23694
    settings: {nuclear: 0.00122, smoothness: 2.49e-05, epsilon: 26.8, beta: 1}
  mlkrim:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.96325
    settings: {ranks.0: 52, ridge: 98.8, sparsity: 0.0395, smoothness: 0.00627, epsilon: 7.94, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.75165
    settings: {ranks.0: 52, ridge: 98.8, sparsity: 0.0395, smoothness: 0.00627, epsilon: 7.94, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.52906
    settings: {ranks.0: 46, ridge: 52.4, sparsity: 0.0288, smoothness: 0.012, epsilon: 3.28, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.37736
    settings: {ranks.0: 3, ridge: 58.8, sparsity: 0.585, smoothness: 0.0534, epsilon: 30.1, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.23389
    settings: {ranks.0: 13, ridge: 3.56, sparsity: 5.76, smoothness: 0.107, epsilon: 11.4, beta: 1}
  mmf:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.95796
    settings: {ranks.0: 49, ranks.1: 50, ridge: 297.0, smoothness: 0.135, epsilon: 21.2, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.75803
    settings: {ranks.0: 49, ranks.1: 50, ridge: 297.0, smoothness: 0.135, epsilon: 21.2, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.53251
    settings: {ranks.0: 79, ranks.1: 100, ridge: 0.606, smoothness: 0.0008, epsilon: 4.04, beta: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.37756
    settings: {ranks.0: 24, ranks.1: 50, ridge: 8.24, smoothness: 2.41, epsilon: 0.138, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.23391
    settings: {ranks.0: 9, ranks.1: 100, ridge: 0.518, smoothness: 0.0825, epsilon: 7.15, beta: 1}
  nbp:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.97706
    settings: {rank: 4, ridge: 63.4, sensor_rate: 80.0, step_rate: 272.0, smoothness: 0.272, epsilon: 3.71, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.78317
    settings: {rank: 3, ridge: 100.0, sensor_rate: 12.8, step_rate: 258.0, smoothness: 0.0487, epsilon: 31.3, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.54372
    settings: {rank: 16, ridge: 81.5, sensor_rate: 8.1, step_rate: 357.0, smoothness: 0.312, epsilon: 14.4, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.37451
    settings: {rank: 14, ridge: 2.01, sensor_rate: 3.3, step_rate: 2.28, smoothness: 0.0425, epsilon: 0.00793, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.22575
    settings: {rank: 15, ridge: 2.55, sensor_rate: 31.9, step_rate: 4.92, smoothness: 0.000627, epsilon: 0.796, beta: 1}
  seasonal:
  - level: 0.1
    trials: 60
    masks: 1
    score: 0.26917
    settings: {harmonics: 3, ridge: 0.375}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.20173
    settings: {harmonics: 4, ridge: 0.672}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.16376
    settings: {harmonics: null, ridge: 1.31}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.12326
    settings: {harmonics: null, ridge: 0.423}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.088316
    settings: {harmonics: 6, ridge: 0.829}
  spline:
  - level: 0.1
    trials: 60
    masks: 1
    score: 1.2155
    settings: {kind: pchip}
  - level: 0.2
    trials: 60
    masks: 1
    score: 0.881
    settings: {kind: pchip}
  - level: 0.3
    trials: 60
    masks: 1
    score: 0.476
    settings: {kind: natural}
  - level: 0.4
    trials: 60
    masks: 1
    score: 0.29317
    settings: {kind: natural}
  - level: 0.5
    trials: 60
    masks: 1
    score: 0.15346
    settings: {kind: natural}
