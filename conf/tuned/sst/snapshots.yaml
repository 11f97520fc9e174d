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
  graphtrss [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.0841
    settings: {smoothness: 0.0142, epsilon: 500.0, beta: 2, neighbours: 8}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.61476
    settings: {smoothness: 0.00088, epsilon: 0.00127, beta: 2, neighbours: 3}
  graphtrss [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.0662
    settings: {smoothness: 20.0, epsilon: 500.0, beta: 2, neighbours: 19}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.66542
    settings: {smoothness: 0.000236, epsilon: 0.0024, beta: 2, neighbours: 4}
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
  kgl [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.98654
    settings: {ridge: 50.0, laplacian: 0.0036, sensor_rate: 50.0, step_rate: 0.003, smoothness: 0.0712, epsilon: 35.8, beta: 1, neighbours: 14}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.56847
    settings: {ridge: 50.0, laplacian: 3.02e-06, sensor_rate: 50.0, step_rate: 0.0113, smoothness: 0.143, epsilon: 5.54, beta: 2, neighbours: 7}
  kgl [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.96976
    settings: {ridge: 47.9, laplacian: 0.000626, sensor_rate: 50.0, step_rate: 0.003, smoothness: 0.358, epsilon: 7.47, beta: 1, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.61216
    settings: {ridge: 50.0, laplacian: 0.00841, sensor_rate: 50.0, step_rate: 0.003, smoothness: 50.0, epsilon: 0.119, beta: 1, neighbours: 3}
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
  krg [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.98889
    settings: {ridge: 50.0, laplacian: 0.000441, step_rate: 0.00905, smoothness: 6.83, epsilon: 0.458, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.56249
    settings: {ridge: 50.0, laplacian: 1.22e-06, step_rate: 0.0062, smoothness: 12.8, epsilon: 0.55, beta: 1, neighbours: 4}
  krg [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.9687
    settings: {ridge: 50.0, laplacian: 2.0, step_rate: 0.003, smoothness: 4.54, epsilon: 0.607, beta: 1, neighbours: 2}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.60878
    settings: {ridge: 50.0, laplacian: 0.223, step_rate: 0.00567, smoothness: 3.3, epsilon: 1.88, beta: 1, neighbours: 5}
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
  lrds [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.99659
    settings: {nuclear: 0.00103, smoothness: 6.78e-06, epsilon: 4.82, beta: 1, neighbours: 11}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.56825
    settings: {nuclear: 0.001, smoothness: 1.83e-05, epsilon: 3.43, beta: 1, neighbours: 6}
  lrds [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.98137
    settings: {nuclear: 0.0828, smoothness: 0.000545, epsilon: 4.62, beta: 1, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.61801
    settings: {nuclear: 0.0272, smoothness: 0.000405, epsilon: 3.84, beta: 1, neighbours: 6}
  mlkrim:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.9618
    settings:
      kernels.names: [gaussian_0.2]
      landmarks.at_most: 39
      ranks.0: 33
      ridge: 11.4
      sparsity: 0.00178
      smoothness: 0.000181
      epsilon: 25.2
      beta: 1
      neighbours: 3
      schedule: fast
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.76865
    settings:
      kernels.names: [gaussian_median]
      landmarks.at_most: 39
      ranks.0: 34
      ridge: 11.4
      sparsity: 0.00433
      smoothness: 0.000297
      epsilon: 38.8
      beta: 1
      neighbours: 3
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.57973
    settings:
      kernels.names: [polynomial_3]
      landmarks.at_most: 27
      ranks.0: 34
      ridge: 12.2
      sparsity: 0.00266
      smoothness: 0.00497
      epsilon: 2.28
      beta: 1
      neighbours: 2
      schedule: fast
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.39376
    settings:
      kernels.names: [polynomial_3]
      landmarks.at_most: 36
      ranks.0: 39
      ridge: 0.295
      sparsity: 0.00503
      smoothness: 0.00374
      epsilon: 13.2
      beta: 1
      neighbours: 2
      schedule: annealed
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.25887
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 39
      ranks.0: 8
      ridge: 0.289
      sparsity: 3.91
      smoothness: 0.185
      epsilon: 0.868
      beta: 1
      neighbours: 3
      schedule: fast
  mlkrim [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.97606
    settings:
      kernels.names: [polynomial_4]
      landmarks.at_most: 96
      ranks.0: 35
      ridge: 13.5
      sparsity: 0.00466
      smoothness: 0.0329
      epsilon: 0.161
      beta: 1
      neighbours: 5
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.55708
    settings:
      kernels.names: [polynomial_4]
      landmarks.at_most: 93
      ranks.0: 77
      ridge: 13.5
      sparsity: 0.00482
      smoothness: 0.0329
      epsilon: 0.161
      beta: 1
      neighbours: 5
      schedule: fast
  mlkrim [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.95882
    settings:
      kernels.names: [polynomial_2]
      landmarks.at_most: 26
      ranks.0: 100
      ridge: 119.0
      sparsity: 0.0043
      smoothness: 0.000925
      epsilon: 5.87
      beta: 2
      neighbours: 3
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.60554
    settings:
      kernels.names: [polynomial_4]
      landmarks.at_most: 20
      ranks.0: 66
      ridge: 198.0
      sparsity: 0.00673
      smoothness: 0.00305
      epsilon: 14.0
      beta: 1
      neighbours: 3
      schedule: fast
  mlkrim_ridge:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.97633
    settings:
      kernels.names: [polynomial_1]
      landmarks.at_most: 51
      ranks.0: 17
      ridge: 0.324
      smoothness: 0.00028
      epsilon: 2.16
      beta: 1
      neighbours: 16
      schedule: fast
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.76892
    settings:
      kernels.names: [polynomial_1]
      landmarks.at_most: 50
      ranks.0: 35
      ridge: 0.109
      smoothness: 0.00028
      epsilon: 2.69
      beta: 1
      neighbours: 16
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.56078
    settings:
      kernels.names: [polynomial_2]
      landmarks.at_most: 31
      ranks.0: 21
      ridge: 0.09
      smoothness: 0.000517
      epsilon: 4.88
      beta: 1
      neighbours: 20
      schedule: annealed
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.39297
    settings:
      kernels.names: [polynomial_2]
      landmarks.at_most: 26
      ranks.0: 10
      ridge: 0.871
      smoothness: 0.000206
      epsilon: 50.0
      beta: 2
      neighbours: 2
      schedule: fast
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.2588
    settings:
      kernels.names: [polynomial_2]
      landmarks.at_most: 22
      ranks.0: 18
      ridge: 0.108
      smoothness: 0.117
      epsilon: 3.47
      beta: 1
      neighbours: 3
      schedule: annealed
  mlkrim_ridge [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.0011
    settings:
      kernels.names: [gaussian_median]
      landmarks.at_most: 54
      ranks.0: 5
      ridge: 2.64
      smoothness: 0.000278
      epsilon: 1.53
      beta: 2
      neighbours: 7
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.57065
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 65
      ranks.0: 8
      ridge: 8.47
      smoothness: 0.0214
      epsilon: 1.95
      beta: 1
      neighbours: 2
      schedule: annealed
  mlkrim_ridge [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.98684
    settings:
      kernels.names: [polynomial_4]
      landmarks.at_most: 163
      ranks.0: 63
      ridge: 3.48
      smoothness: 0.00955
      epsilon: 1.35
      beta: 2
      neighbours: 3
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.6115
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 200
      ranks.0: 63
      ridge: 3.28
      smoothness: 0.000637
      epsilon: 4.82
      beta: 2
      neighbours: 2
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
  mmf [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.0004
    settings: {ranks.0: 3, ranks.1: 100, ridge: 0.92, smoothness: 0.000211, epsilon: 0.00199, beta: 2, neighbours: 16}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.56565
    settings: {ranks.0: 12, ranks.1: 50, ridge: 2.5, smoothness: 0.0962, epsilon: 0.342, beta: 1, neighbours: 2}
  mmf [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.96964
    settings: {ranks.0: 9, ranks.1: 100, ridge: 500.0, smoothness: 0.00284, epsilon: 28.8, beta: 2, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.60777
    settings: {ranks.0: 8, ranks.1: 100, ridge: 457.0, smoothness: 0.00252, epsilon: 48.2, beta: 2, neighbours: 8}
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
  nbp [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.0369
    settings: {rank: 3, ridge: 1.18, sensor_rate: 3.26, step_rate: 500.0, smoothness: 0.0112, epsilon: 0.00174, beta: 1, neighbours: 9}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.58708
    settings: {rank: 26, ridge: 1.41, sensor_rate: 0.964, step_rate: 351.0, smoothness: 0.0088, epsilon: 2.45, beta: 1, neighbours: 4}
  nbp [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.97281
    settings: {rank: 8, ridge: 100.0, sensor_rate: 323.0, step_rate: 500.0, smoothness: 1.13, epsilon: 1.92, beta: 1, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.6162
    settings: {rank: 8, ridge: 100.0, sensor_rate: 323.0, step_rate: 462.0, smoothness: 2.02, epsilon: 1.92, beta: 1, neighbours: 3}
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
