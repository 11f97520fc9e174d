# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  graphtrss:
  - level: 0.1
    trials: 60
    masks: 1
    score: 550.44
    settings: {smoothness: 17.6, epsilon: 298.0, beta: 1, neighbours: 9}
  - level: 0.2
    trials: 60
    masks: 1
    score: 471.22
    settings: {smoothness: 1.15, epsilon: 9.71, beta: 1, neighbours: 16}
  - level: 0.3
    trials: 60
    masks: 1
    score: 403.15
    settings: {smoothness: 0.478, epsilon: 28.9, beta: 1, neighbours: 10}
  - level: 0.4
    trials: 60
    masks: 1
    score: 329.81
    settings: {smoothness: 0.0963, epsilon: 97.0, beta: 1, neighbours: 14}
  - level: 0.5
    trials: 60
    masks: 1
    score: 276.56
    settings: {smoothness: 0.0975, epsilon: 74.3, beta: 1, neighbours: 10}
  iterative:
  - level: 0.1
    trials: 60
    masks: 1
    score: 551.3
    settings: {max_iter: 9, n_nearest_features: 9}
  - level: 0.2
    trials: 60
    masks: 1
    score: 490.9
    settings: {max_iter: 11, n_nearest_features: 35}
  - level: 0.3
    trials: 60
    masks: 1
    score: 422.89
    settings: {max_iter: 3, n_nearest_features: 22}
  - level: 0.4
    trials: 60
    masks: 1
    score: 355.08
    settings: {max_iter: 1, n_nearest_features: 18}
  - level: 0.5
    trials: 60
    masks: 1
    score: 297.34
    settings: {max_iter: 2, n_nearest_features: 14}
  kgl:
  - level: 0.1
    trials: 60
    masks: 1
    score: 535.28
    settings: {ridge: 16.3, laplacian: 0.00165, sensor_rate: 19.5, step_rate: 0.0137, smoothness: 0.0264, epsilon: 5.01, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 461.63
    settings: {ridge: 7.25, laplacian: 0.000772, sensor_rate: 20.2, step_rate: 0.0269, smoothness: 0.00428, epsilon: 9.73, beta: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 391.91
    settings: {ridge: 16.3, laplacian: 0.00165, sensor_rate: 19.5, step_rate: 0.0137, smoothness: 0.0264, epsilon: 5.01, beta: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 322.1
    settings: {ridge: 16.3, laplacian: 0.00165, sensor_rate: 19.5, step_rate: 0.0137, smoothness: 0.0264, epsilon: 5.01, beta: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 268.02
    settings: {ridge: 16.3, laplacian: 0.00165, sensor_rate: 19.5, step_rate: 0.0137, smoothness: 0.0264, epsilon: 5.01, beta: 2}
  knn:
  - level: 0.1
    trials: 60
    masks: 1
    score: 551.3
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.2
    trials: 60
    masks: 1
    score: 490.9
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.3
    trials: 60
    masks: 1
    score: 422.89
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.4
    trials: 60
    masks: 1
    score: 355.08
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.5
    trials: 60
    masks: 1
    score: 297.34
    settings: {n_neighbors: 5, weights: uniform}
  krg:
  - level: 0.1
    trials: 60
    masks: 1
    score: 533.9
    settings: {ridge: 16.3, laplacian: 3.27e-05, step_rate: 0.614, smoothness: 0.128, epsilon: 2.94, beta: 1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 459.92
    settings: {ridge: 16.3, laplacian: 3.27e-05, step_rate: 0.614, smoothness: 0.128, epsilon: 2.94, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 391.14
    settings: {ridge: 16.3, laplacian: 3.27e-05, step_rate: 0.614, smoothness: 0.128, epsilon: 2.94, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 322.2
    settings: {ridge: 9.7, laplacian: 0.0003, step_rate: 0.0703, smoothness: 0.0236, epsilon: 23.9, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 268.18
    settings: {ridge: 9.7, laplacian: 0.0003, step_rate: 0.0703, smoothness: 0.0236, epsilon: 23.9, beta: 1}
  lrds:
  - level: 0.1
    trials: 60
    masks: 1
    score: 538.91
    settings: {nuclear: 0.00242, smoothness: 0.000111, epsilon: 0.467, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 463.28
    settings: {nuclear: 5.46, smoothness: 3.85, epsilon: 0.0558, beta: 1}
  - level: 0.3
    trials: 60
    masks: 1
    score: 392.38
    settings: {nuclear: 1.0, smoothness: 0.05, epsilon: 0.2, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 321.92
    settings: {nuclear: 1.0, smoothness: 0.05, epsilon: 0.2, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 267.93
    settings: {nuclear: 1.0, smoothness: 0.05, epsilon: 0.2, beta: 1}
  mlkrim:
  - level: 0.1
    trials: 60
    masks: 1
    score: 529.94
    settings: {ranks.0: 45, ridge: 1.53, sparsity: 0.0403, smoothness: 0.056, epsilon: 0.00156, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 461.24
    settings: {ranks.0: 45, ridge: 1.53, sparsity: 0.0403, smoothness: 0.056, epsilon: 0.00156, beta: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 392.2
    settings: {ranks.0: 20, ridge: 7.8, sparsity: 1.18, smoothness: 0.0232, epsilon: 1.1, beta: 1}
  - level: 0.4
    trials: 60
    masks: 1
    score: 323.62
    settings: {ranks.0: 34, ridge: 1.68, sparsity: 0.303, smoothness: 0.00542, epsilon: 1.16, beta: 1}
  - level: 0.5
    trials: 60
    masks: 1
    score: 270.78
    settings: {ranks.0: 45, ridge: 1.53, sparsity: 0.0403, smoothness: 0.056, epsilon: 0.00156, beta: 2}
  mmf:
  - level: 0.1
    trials: 60
    masks: 1
    score: 540.23
    settings: {ranks.0: 16, ranks.1: 100, ridge: 0.197, smoothness: 0.00195, epsilon: 0.24, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 461.48
    settings: {ranks.0: 63, ranks.1: 100, ridge: 0.109, smoothness: 0.00382, epsilon: 0.0563, beta: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 391.1
    settings: {ranks.0: 16, ranks.1: 100, ridge: 0.197, smoothness: 0.00195, epsilon: 0.24, beta: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 322.35
    settings: {ranks.0: 16, ranks.1: 100, ridge: 0.197, smoothness: 0.00195, epsilon: 0.24, beta: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 268.01
    settings: {ranks.0: 24, ranks.1: 50, ridge: 0.894, smoothness: 0.00666, epsilon: 0.133, beta: 1}
  nbp:
  - level: 0.1
    trials: 60
    masks: 1
    score: 538.65
    settings: {rank: 90, ridge: 96.3, sensor_rate: 69.0, step_rate: 6.61, smoothness: 0.0626, epsilon: 2.52, beta: 2}
  - level: 0.2
    trials: 60
    masks: 1
    score: 463.86
    settings: {rank: 90, ridge: 96.3, sensor_rate: 69.0, step_rate: 6.61, smoothness: 0.0626, epsilon: 2.52, beta: 2}
  - level: 0.3
    trials: 60
    masks: 1
    score: 392.1
    settings: {rank: 65, ridge: 9.24, sensor_rate: 76.9, step_rate: 172.0, smoothness: 0.233, epsilon: 0.491, beta: 2}
  - level: 0.4
    trials: 60
    masks: 1
    score: 321.45
    settings: {rank: 65, ridge: 9.24, sensor_rate: 76.9, step_rate: 172.0, smoothness: 0.233, epsilon: 0.491, beta: 2}
  - level: 0.5
    trials: 60
    masks: 1
    score: 267.26
    settings: {rank: 65, ridge: 9.24, sensor_rate: 76.9, step_rate: 172.0, smoothness: 0.233, epsilon: 0.491, beta: 2}
  seasonal:
  - level: 0.1
    trials: 60
    masks: 1
    score: 627.91
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.2
    trials: 60
    masks: 1
    score: 497.47
    settings: {harmonics: 24, ridge: 75.4}
  - level: 0.3
    trials: 60
    masks: 1
    score: 428.47
    settings: {harmonics: null, ridge: 130.0}
  - level: 0.4
    trials: 60
    masks: 1
    score: 349.73
    settings: {harmonics: null, ridge: 211.0}
  - level: 0.5
    trials: 60
    masks: 1
    score: 287.69
    settings: {harmonics: null, ridge: 237.0}
  spline:
  - level: 0.1
    trials: 60
    masks: 1
    score: 656.06
    settings: {kind: pchip}
  - level: 0.2
    trials: 60
    masks: 1
    score: 527.8
    settings: {kind: pchip}
  - level: 0.3
    trials: 60
    masks: 1
    score: 455.59
    settings: {kind: pchip}
  - level: 0.4
    trials: 60
    masks: 1
    score: 371.28
    settings: {kind: pchip}
  - level: 0.5
    trials: 60
    masks: 1
    score: 302.48
    settings: {kind: pchip}
