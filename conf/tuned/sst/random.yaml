# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  graphtrss:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.4205
    settings: {smoothness: 0.000523, epsilon: 0.731, beta: 2, neighbours: 7}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.26504
    settings: {smoothness: 0.000694, epsilon: 1.09, beta: 2, neighbours: 7}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.17935
    settings: {smoothness: 9.35e-05, epsilon: 1.87, beta: 2, neighbours: 8}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.12565
    settings: {smoothness: 2.44e-05, epsilon: 1.62, beta: 2, neighbours: 8}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.088934
    settings: {smoothness: 2.44e-05, epsilon: 1.62, beta: 2, neighbours: 8}
  graphtrss [raw output retuned]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.42074
    settings: {smoothness: 0.00129, epsilon: 0.625, beta: 2, neighbours: 7}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.26685
    settings: {smoothness: 3.79e-05, epsilon: 0.75, beta: 2, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.18053
    settings: {smoothness: 1.37e-05, epsilon: 0.837, beta: 2, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.12631
    settings: {smoothness: 1.0e-05, epsilon: 1.14, beta: 2, neighbours: 5}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.089093
    settings: {smoothness: 1.0e-05, epsilon: 1.14, beta: 2, neighbours: 5}
  graphtrss [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.41614
    settings: {smoothness: 5.23e-05, epsilon: 0.62, beta: 2, neighbours: 7}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.17726
    settings: {smoothness: 1.83e-05, epsilon: 1.55, beta: 2, neighbours: 8}
  graphtrss [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.41684
    settings: {smoothness: 0.00196, epsilon: 0.875, beta: 2, neighbours: 8}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.17806
    settings: {smoothness: 6.04e-05, epsilon: 1.67, beta: 2, neighbours: 8}
  iterative:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.27086
    settings: {max_iter: 20, n_nearest_features: 9}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.15739
    settings: {max_iter: 19, n_nearest_features: 20}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.10541
    settings: {max_iter: 18, n_nearest_features: 31}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.0718
    settings: {max_iter: 15, n_nearest_features: 44}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.048424
    settings: {max_iter: 19, n_nearest_features: 54}
  kgl:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.3679
    settings: {ridge: 0.00246, laplacian: 1.0e-06, sensor_rate: 0.127, step_rate: 1.41, smoothness: 0.151, epsilon: 0.00751, beta: 2, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.20518
    settings: {ridge: 0.00312, laplacian: 7.66e-05, sensor_rate: 0.044, step_rate: 1.41, smoothness: 0.0143, epsilon: 0.00111, beta: 2, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.13685
    settings: {ridge: 0.00102, laplacian: 1.13e-05, sensor_rate: 0.227, step_rate: 3.81, smoothness: 0.000324, epsilon: 0.00838, beta: 2, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.093839
    settings: {ridge: 0.001, laplacian: 1.67e-05, sensor_rate: 0.227, step_rate: 4.49, smoothness: 0.000256, epsilon: 0.00479, beta: 2, neighbours: 5}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.064534
    settings: {ridge: 0.001, laplacian: 2.15e-05, sensor_rate: 0.325, step_rate: 6.76, smoothness: 0.000134, epsilon: 0.00814, beta: 2, neighbours: 5}
  kgl [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.33635
    settings: {ridge: 0.001, laplacian: 0.00723, sensor_rate: 0.281, step_rate: 1.14, smoothness: 0.00717, epsilon: 0.0526, beta: 2, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.13229
    settings: {ridge: 0.0153, laplacian: 0.0167, sensor_rate: 0.0981, step_rate: 2.45, smoothness: 0.0674, epsilon: 0.0237, beta: 2, neighbours: 2}
  kgl [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.33968
    settings: {ridge: 0.00334, laplacian: 0.0246, sensor_rate: 0.462, step_rate: 0.715, smoothness: 0.0557, epsilon: 0.0101, beta: 2, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.13291
    settings: {ridge: 0.0141, laplacian: 0.0011, sensor_rate: 0.131, step_rate: 2.27, smoothness: 0.0656, epsilon: 0.0347, beta: 2, neighbours: 2}
  knn:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.60251
    settings: {n_neighbors: 7, weights: uniform}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.31931
    settings: {n_neighbors: 11, weights: uniform}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.18115
    settings: {n_neighbors: 6, weights: distance}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.13439
    settings: {n_neighbors: 5, weights: distance}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.10528
    settings: {n_neighbors: 5, weights: distance}
  krg:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.36226
    settings: {ridge: 0.0101, laplacian: 0.0511, step_rate: 0.847, smoothness: 0.072, epsilon: 0.015, beta: 2, neighbours: 6}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.23496
    settings: {ridge: 0.0089, laplacian: 4.77e-06, step_rate: 0.355, smoothness: 0.0426, epsilon: 0.00377, beta: 2, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.15998
    settings: {ridge: 0.0931, laplacian: 4.63e-06, step_rate: 0.139, smoothness: 0.0889, epsilon: 0.0908, beta: 2, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.11193
    settings: {ridge: 0.0467, laplacian: 3.73e-06, step_rate: 0.0446, smoothness: 0.0491, epsilon: 0.0809, beta: 2, neighbours: 5}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.07923
    settings: {ridge: 0.0467, laplacian: 3.73e-06, step_rate: 0.0446, smoothness: 0.0491, epsilon: 0.0809, beta: 2, neighbours: 5}
  krg [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.34653
    settings: {ridge: 0.00193, laplacian: 0.0124, step_rate: 0.678, smoothness: 0.015, epsilon: 0.164, beta: 2, neighbours: 6}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.15715
    settings: {ridge: 0.00502, laplacian: 0.00279, step_rate: 0.785, smoothness: 0.0019, epsilon: 0.115, beta: 2, neighbours: 8}
  krg [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.35479
    settings: {ridge: 0.001, laplacian: 0.0163, step_rate: 0.366, smoothness: 0.0517, epsilon: 0.0165, beta: 2, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.15723
    settings: {ridge: 0.0734, laplacian: 0.0116, step_rate: 0.168, smoothness: 0.0318, epsilon: 0.116, beta: 2, neighbours: 7}
  lrds:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.26551
    settings: {nuclear: 0.0119, smoothness: 6.68e-05, epsilon: 0.348, beta: 2, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.1545
    settings: {nuclear: 0.001, smoothness: 2.01e-06, epsilon: 0.348, beta: 2, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.10592
    settings: {nuclear: 0.00702, smoothness: 7.35e-06, epsilon: 0.0274, beta: 2, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.075015
    settings: {nuclear: 0.0039, smoothness: 2.62e-06, epsilon: 0.392, beta: 2, neighbours: 5}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.05274
    settings: {nuclear: 0.001, smoothness: 1.0e-06, epsilon: 0.028, beta: 2, neighbours: 3}
  lrds [raw output retuned]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.26249
    settings: {nuclear: 0.001, smoothness: 1.0e-06, epsilon: 0.00631, beta: 2, neighbours: 11}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.15455
    settings: {nuclear: 0.00116, smoothness: 2.42e-06, epsilon: 0.138, beta: 2, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.10593
    settings: {nuclear: 0.001, smoothness: 1.0e-06, epsilon: 0.248, beta: 2, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.075133
    settings: {nuclear: 0.001, smoothness: 1.0e-06, epsilon: 0.00813, beta: 2, neighbours: 4}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.052804
    settings: {nuclear: 0.00364, smoothness: 1.0e-06, epsilon: 0.0134, beta: 2, neighbours: 5}
  lrds [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.26385
    settings: {nuclear: 0.0499, smoothness: 0.000156, epsilon: 0.434, beta: 2, neighbours: 6}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.10564
    settings: {nuclear: 0.00716, smoothness: 8.74e-06, epsilon: 0.0593, beta: 2, neighbours: 5}
  lrds [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.25959
    settings: {nuclear: 0.00123, smoothness: 2.31e-05, epsilon: 0.0442, beta: 2, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.10654
    settings: {nuclear: 0.00108, smoothness: 4.68e-06, epsilon: 0.00498, beta: 2, neighbours: 3}
  mlkrim:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.20994
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 49
      ranks.0: 24
      ridge: 0.215
      sparsity: 0.0677
      smoothness: 0.000433
      epsilon: 0.397
      beta: 1
      neighbours: 18
      schedule: fast
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.13434
    settings:
      kernels.names: [gaussian_median]
      landmarks.at_most: 65
      ranks.0: 38
      ridge: 0.416
      sparsity: 0.257
      smoothness: 0.0306
      epsilon: 0.0897
      beta: 1
      neighbours: 2
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.091275
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 49
      ranks.0: 24
      ridge: 0.19
      sparsity: 0.114
      smoothness: 0.000433
      epsilon: 0.397
      beta: 1
      neighbours: 14
      schedule: fast
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.065721
    settings:
      kernels.names: [polynomial_2]
      landmarks.at_most: 71
      ranks.0: 49
      ridge: 0.0344
      sparsity: 0.117
      smoothness: 0.00133
      epsilon: 1.83
      beta: 1
      neighbours: 2
      schedule: annealed
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.044342
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 76
      ranks.0: 52
      ridge: 0.149
      sparsity: 0.0154
      smoothness: 0.002
      epsilon: 1.83
      beta: 1
      neighbours: 2
      schedule: fast
  mlkrim [M=7]:
  - level: 0.1
    trials: 45
    masks: 3
    sampler: dycors
    parent: mlkrim
    score: 0.20995
    settings: {landmarks.at_most: 43, ridge: 4.49, sparsity: 0.0109, smoothness: 0.00261, epsilon: 0.424, beta: 1, neighbours: 6, schedule: fast}
  mlkrim [Q=3]:
  - level: 0.1
    trials: 45
    masks: 3
    sampler: dycors
    parent: mlkrim
    score: 0.20907
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 37
      ridge: 0.357
      sparsity: 0.0671
      smoothness: 0.000433
      epsilon: 0.202
      beta: 1
      neighbours: 16
      schedule: annealed
  mlkrim [kernels.width=0.5 kernels=gaussian_median]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.20912
    settings: {landmarks.at_most: 28, ranks.0: 26, ridge: 0.723, sparsity: 0.147, smoothness: 0.00441, epsilon: 0.262, beta: 1, neighbours: 9, schedule: annealed}
  mlkrim [kernels.width=1 kernels=gaussian_median]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.20656
    settings: {landmarks.at_most: 73, ranks.0: 12, ridge: 0.652, sparsity: 0.0287, smoothness: 0.000812, epsilon: 0.0116, beta: 1, neighbours: 15, schedule: annealed}
  mlkrim [kernels.width=2 kernels=gaussian_median]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.20916
    settings: {landmarks.at_most: 125, ranks.0: 13, ridge: 0.864, sparsity: 0.00607, smoothness: 0.000898, epsilon: 1.13, beta: 1, neighbours: 10, schedule: annealed}
  mlkrim [kernels=gaussian_0.8]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.20704
    settings: {landmarks.at_most: 51, ranks.0: 37, ridge: 0.374, sparsity: 0.195, smoothness: 0.000855, epsilon: 2.26, beta: 1, neighbours: 18, schedule: annealed}
  mlkrim [kernels=gaussian_median landmarks=fuzzy_cmeans]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.20723
    settings: {ranks.0: 90, ridge: 0.367, sparsity: 0.102, smoothness: 0.0001, epsilon: 4.67, beta: 2, neighbours: 7, schedule: annealed}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.13544
    settings: {ranks.0: 90, ridge: 0.367, sparsity: 0.0702, smoothness: 0.0001, epsilon: 4.67, beta: 2, neighbours: 7, schedule: annealed}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.093005
    settings: {ranks.0: 82, ridge: 0.24, sparsity: 0.0642, smoothness: 0.00015, epsilon: 0.543, beta: 2, neighbours: 6, schedule: annealed}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.064309
    settings: {ranks.0: 82, ridge: 0.222, sparsity: 0.0564, smoothness: 0.0001, epsilon: 2.14, beta: 2, neighbours: 6, schedule: annealed}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.046641
    settings: {ranks.0: 91, ridge: 0.0501, sparsity: 0.364, smoothness: 0.0001, epsilon: 0.0442, beta: 2, neighbours: 7, schedule: annealed}
  mlkrim [kernels=gaussian_median landmarks=kmeans]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.21203
    settings: {ranks.0: 74, ridge: 52.4, sparsity: 0.001, smoothness: 0.0054, epsilon: 0.344, beta: 1, neighbours: 6, schedule: annealed}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.13713
    settings: {ranks.0: 60, ridge: 28.9, sparsity: 0.001, smoothness: 0.000651, epsilon: 0.052, beta: 1, neighbours: 20, schedule: annealed}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.093983
    settings: {ranks.0: 80, ridge: 10.4, sparsity: 0.001, smoothness: 0.00069, epsilon: 0.0212, beta: 1, neighbours: 16, schedule: annealed}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.065327
    settings: {ranks.0: 44, ridge: 3.14, sparsity: 0.001, smoothness: 0.00069, epsilon: 1.11, beta: 1, neighbours: 8, schedule: annealed}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.044885
    settings: {ranks.0: 38, ridge: 2.38, sparsity: 0.001, smoothness: 0.000644, epsilon: 2.29, beta: 1, neighbours: 9, schedule: annealed}
  mlkrim [kernels=gaussian_median landmarks=maxmin]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.20377
    settings: {ranks.0: 88, ridge: 0.642, sparsity: 0.0928, smoothness: 0.0054, epsilon: 0.339, beta: 1, neighbours: 5, schedule: annealed}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.13414
    settings: {ranks.0: 40, ridge: 0.258, sparsity: 0.094, smoothness: 0.00409, epsilon: 0.00486, beta: 1, neighbours: 5, schedule: annealed}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.091809
    settings: {ranks.0: 40, ridge: 0.113, sparsity: 0.094, smoothness: 0.00409, epsilon: 0.00369, beta: 1, neighbours: 4, schedule: annealed}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.063687
    settings: {ranks.0: 51, ridge: 0.0457, sparsity: 0.0377, smoothness: 0.00163, epsilon: 0.00242, beta: 1, neighbours: 4, schedule: annealed}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.044161
    settings: {ranks.0: 51, ridge: 0.0566, sparsity: 0.0281, smoothness: 0.00117, epsilon: 0.00159, beta: 1, neighbours: 4, schedule: annealed}
  mlkrim [kernels=gaussian_median navigator=patches]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.21335
    settings: {landmarks.at_most: 122, ranks.0: 34, ridge: 16.3, sparsity: 0.00431, smoothness: 0.00248, epsilon: 0.001, beta: 1, neighbours: 7, schedule: annealed}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.1364
    settings: {landmarks.at_most: 62, ranks.0: 57, ridge: 27.5, sparsity: 0.001, smoothness: 0.00248, epsilon: 0.0127, beta: 1, neighbours: 8, schedule: annealed}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.095305
    settings: {landmarks.at_most: 100, ranks.0: 79, ridge: 16.5, sparsity: 0.001, smoothness: 0.00153, epsilon: 0.0166, beta: 1, neighbours: 9, schedule: annealed}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.066422
    settings: {landmarks.at_most: 135, ranks.0: 52, ridge: 6.41, sparsity: 0.001, smoothness: 0.00108, epsilon: 0.0142, beta: 1, neighbours: 8, schedule: annealed}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.045817
    settings: {landmarks.at_most: 135, ranks.0: 60, ridge: 3.33, sparsity: 0.001, smoothness: 0.000673, epsilon: 0.0177, beta: 1, neighbours: 9, schedule: annealed}
  mlkrim [kernels=gaussian_median navigator=profiles]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.21496
    settings: {landmarks.at_most: 43, ranks.0: 100, ridge: 14.1, sparsity: 0.00201, smoothness: 0.00369, epsilon: 0.00183, beta: 1, neighbours: 6, schedule: annealed}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.13792
    settings: {landmarks.at_most: 69, ranks.0: 100, ridge: 14.1, sparsity: 0.001, smoothness: 0.00455, epsilon: 0.00101, beta: 1, neighbours: 4, schedule: annealed}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.092807
    settings: {landmarks.at_most: 84, ranks.0: 100, ridge: 10.4, sparsity: 0.001, smoothness: 0.00477, epsilon: 0.00205, beta: 1, neighbours: 4, schedule: annealed}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.063894
    settings: {landmarks.at_most: 108, ranks.0: 100, ridge: 2.8, sparsity: 0.00126, smoothness: 0.00206, epsilon: 0.00431, beta: 1, neighbours: 4, schedule: annealed}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.044561
    settings: {landmarks.at_most: 98, ranks.0: 81, ridge: 2.8, sparsity: 0.001, smoothness: 0.00253, epsilon: 0.00135, beta: 1, neighbours: 3, schedule: annealed}
  mlkrim [kernels=gaussian_median navigator=snapshots]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.20597
    settings: {landmarks.at_most: 58, ranks.0: 53, ridge: 0.296, sparsity: 0.176, smoothness: 0.00163, epsilon: 0.00695, beta: 1, neighbours: 11, schedule: annealed}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.13432
    settings: {landmarks.at_most: 53, ranks.0: 56, ridge: 0.256, sparsity: 0.107, smoothness: 0.00187, epsilon: 0.0123, beta: 1, neighbours: 10, schedule: annealed}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.091852
    settings: {landmarks.at_most: 70, ranks.0: 63, ridge: 0.124, sparsity: 0.0575, smoothness: 0.00113, epsilon: 0.0208, beta: 1, neighbours: 10, schedule: annealed}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.06344
    settings: {landmarks.at_most: 70, ranks.0: 63, ridge: 0.124, sparsity: 0.0575, smoothness: 0.00113, epsilon: 0.0208, beta: 1, neighbours: 10, schedule: annealed}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.044735
    settings: {landmarks.at_most: 70, ranks.0: 63, ridge: 0.124, sparsity: 0.0575, smoothness: 0.00113, epsilon: 0.0208, beta: 1, neighbours: 10, schedule: annealed}
  mlkrim [kernels=gaussian_median navigator=windows]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.20715
    settings: {landmarks.at_most: 75, ranks.0: 16, ridge: 0.462, sparsity: 0.0912, smoothness: 0.00391, epsilon: 0.001, beta: 1, neighbours: 6, schedule: annealed}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.134
    settings: {landmarks.at_most: 176, ranks.0: 100, ridge: 0.462, sparsity: 0.0533, smoothness: 0.00298, epsilon: 0.00113, beta: 1, neighbours: 6, schedule: annealed}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.090843
    settings: {landmarks.at_most: 87, ranks.0: 100, ridge: 0.158, sparsity: 0.0389, smoothness: 0.00425, epsilon: 0.001, beta: 1, neighbours: 3, schedule: annealed}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.063022
    settings: {landmarks.at_most: 87, ranks.0: 83, ridge: 0.128, sparsity: 0.0268, smoothness: 0.00517, epsilon: 0.001, beta: 1, neighbours: 2, schedule: annealed}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.043647
    settings: {landmarks.at_most: 83, ranks.0: 100, ridge: 0.0632, sparsity: 0.0668, smoothness: 0.00517, epsilon: 0.001, beta: 1, neighbours: 2, schedule: annealed}
  mlkrim [kernels=identity]:
  - level: 0.1
    trials: 45
    masks: 3
    sampler: dycors
    parent: mlkrim
    score: 0.20717
    settings: {landmarks.at_most: 40, ranks.0: 18, ridge: 0.501, sparsity: 0.142, smoothness: 0.00115, epsilon: 2.3, beta: 1, neighbours: 14, schedule: fast}
  mlkrim [kernels=polynomial_1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.21376
    settings: {landmarks.at_most: 39, ranks.0: 29, ridge: 0.258, sparsity: 0.105, smoothness: 0.00108, epsilon: 0.00658, beta: 1, neighbours: 12, schedule: annealed}
  mlkrim [kernels=polynomial_2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.21494
    settings: {landmarks.at_most: 47, ranks.0: 91, ridge: 0.197, sparsity: 0.182, smoothness: 0.0001, epsilon: 0.122, beta: 2, neighbours: 13, schedule: annealed}
  mlkrim [kernels=polynomial_3]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.21185
    settings: {landmarks.at_most: 56, ranks.0: 15, ridge: 0.375, sparsity: 0.0326, smoothness: 0.0013, epsilon: 0.124, beta: 1, neighbours: 13, schedule: annealed}
  mlkrim [kernels=polynomial_4]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 0.21594
    settings: {landmarks.at_most: 183, ranks.0: 25, ridge: 1.25, sparsity: 0.0109, smoothness: 0.00622, epsilon: 0.0703, beta: 1, neighbours: 6, schedule: annealed}
  mlkrim [landmarks=shuffled]:
  - level: 0.1
    trials: 45
    masks: 3
    sampler: dycors
    parent: mlkrim
    score: 0.20931
    settings:
      kernels.names: [gaussian_0.4]
      ranks.0: 21
      ridge: 0.303
      sparsity: 0.0677
      smoothness: 0.000433
      epsilon: 0.397
      beta: 1
      neighbours: 18
      schedule: fast
  mlkrim [no Sobolev term]:
  - level: 0.1
    trials: 45
    masks: 3
    sampler: dycors
    parent: mlkrim
    score: 0.23523
    settings:
      kernels.names: [gaussian_0.2]
      landmarks.at_most: 157
      ranks.0: 95
      ridge: 1.59
      sparsity: 0.488
      schedule: fast
  mlkrim [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.22146
    settings:
      kernels.names: [polynomial_1]
      landmarks.at_most: 34
      ranks.0: 22
      ridge: 29.9
      sparsity: 0.001
      smoothness: 0.0001
      epsilon: 0.0739
      beta: 2
      neighbours: 11
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.092618
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 108
      ranks.0: 86
      ridge: 10.2
      sparsity: 0.001
      smoothness: 0.000465
      epsilon: 0.00173
      beta: 2
      neighbours: 4
      schedule: annealed
  mlkrim [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.21077
    settings:
      kernels.names: [gaussian_median]
      landmarks.at_most: 33
      ranks.0: 73
      ridge: 3.5
      sparsity: 0.0227
      smoothness: 0.00826
      epsilon: 0.457
      beta: 1
      neighbours: 3
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.093542
    settings:
      kernels.names: [gaussian_median]
      landmarks.at_most: 44
      ranks.0: 43
      ridge: 1.67
      sparsity: 0.00493
      smoothness: 0.00607
      epsilon: 0.0518
      beta: 1
      neighbours: 3
      schedule: fast
  mlkrim_ridge:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.20882
    settings:
      kernels.names: [polynomial_2]
      landmarks.at_most: 59
      ranks.0: 25
      ridge: 0.676
      smoothness: 0.000516
      epsilon: 3.66
      beta: 2
      neighbours: 5
      schedule: fast
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.13332
    settings:
      kernels.names: [polynomial_2]
      landmarks.at_most: 59
      ranks.0: 42
      ridge: 0.275
      smoothness: 0.000665
      epsilon: 1.53
      beta: 2
      neighbours: 4
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.092331
    settings:
      kernels.names: [polynomial_2]
      landmarks.at_most: 58
      ranks.0: 26
      ridge: 0.242
      smoothness: 0.0001
      epsilon: 4.61
      beta: 2
      neighbours: 4
      schedule: fast
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.064965
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 76
      ranks.0: 43
      ridge: 0.209
      smoothness: 0.0001
      epsilon: 0.0359
      beta: 2
      neighbours: 5
      schedule: fast
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.045582
    settings:
      kernels.names: [polynomial_1]
      landmarks.at_most: 163
      ranks.0: 57
      ridge: 0.164
      smoothness: 0.0001
      epsilon: 0.0989
      beta: 2
      neighbours: 5
      schedule: fast
  mlkrim_ridge [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.21506
    settings:
      kernels.names: [polynomial_2]
      landmarks.at_most: 168
      ranks.0: 38
      ridge: 0.33
      smoothness: 0.00252
      epsilon: 0.0392
      beta: 1
      neighbours: 6
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.093572
    settings:
      kernels.names: [polynomial_2]
      landmarks.at_most: 200
      ranks.0: 49
      ridge: 0.33
      smoothness: 0.00418
      epsilon: 0.0127
      beta: 1
      neighbours: 6
      schedule: fast
  mlkrim_ridge [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.21036
    settings:
      kernels.names: [gaussian_median]
      landmarks.at_most: 173
      ranks.0: 13
      ridge: 0.482
      smoothness: 0.00331
      epsilon: 0.212
      beta: 1
      neighbours: 5
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.093513
    settings:
      kernels.names: [polynomial_4]
      landmarks.at_most: 97
      ranks.0: 53
      ridge: 0.232
      smoothness: 0.000382
      epsilon: 0.00795
      beta: 2
      neighbours: 5
      schedule: fast
  mmf:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.21362
    settings: {ranks.0: 24, ranks.1: 50, ridge: 0.434, smoothness: 0.00368, epsilon: 0.001, beta: 1, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.13396
    settings: {ranks.0: 41, ranks.1: 50, ridge: 0.345, smoothness: 0.00368, epsilon: 0.00214, beta: 1, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.092533
    settings: {ranks.0: 41, ranks.1: 50, ridge: 0.345, smoothness: 0.00243, epsilon: 0.00135, beta: 1, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.064738
    settings: {ranks.0: 41, ranks.1: 50, ridge: 0.229, smoothness: 0.000972, epsilon: 0.145, beta: 1, neighbours: 5}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.044548
    settings: {ranks.0: 54, ranks.1: 50, ridge: 0.229, smoothness: 0.000725, epsilon: 0.00349, beta: 1, neighbours: 5}
  mmf [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.21377
    settings: {ranks.0: 15, ranks.1: 50, ridge: 0.566, smoothness: 0.00874, epsilon: 0.197, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.092019
    settings: {ranks.0: 42, ranks.1: 50, ridge: 0.385, smoothness: 0.000825, epsilon: 0.849, beta: 2, neighbours: 3}
  mmf [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.21512
    settings: {ranks.0: 64, ranks.1: 50, ridge: 0.496, smoothness: 0.0122, epsilon: 0.162, beta: 1, neighbours: 2}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.092187
    settings: {ranks.0: 66, ranks.1: 100, ridge: 0.376, smoothness: 0.0083, epsilon: 0.0522, beta: 1, neighbours: 2}
  nbp:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.20113
    settings: {rank: 8, ridge: 0.346, sensor_rate: 59.3, step_rate: 8.53, smoothness: 0.000643, epsilon: 0.00241, beta: 2, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.13465
    settings: {rank: 14, ridge: 0.346, sensor_rate: 20.2, step_rate: 8.53, smoothness: 0.00038, epsilon: 0.0017, beta: 2, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.096964
    settings: {rank: 32, ridge: 0.234, sensor_rate: 12.5, step_rate: 10.4, smoothness: 0.000476, epsilon: 0.0248, beta: 1, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.063998
    settings: {rank: 32, ridge: 0.234, sensor_rate: 12.5, step_rate: 10.4, smoothness: 0.000476, epsilon: 0.0248, beta: 1, neighbours: 5}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.043636
    settings: {rank: 39, ridge: 0.129, sensor_rate: 18.1, step_rate: 4.77, smoothness: 0.000263, epsilon: 0.282, beta: 1, neighbours: 5}
  nbp [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.21741
    settings: {rank: 6, ridge: 0.00975, sensor_rate: 89.1, step_rate: 0.372, smoothness: 0.00235, epsilon: 0.00599, beta: 1, neighbours: 13}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.096455
    settings: {rank: 21, ridge: 0.301, sensor_rate: 9.09, step_rate: 3.6, smoothness: 0.00152, epsilon: 1.37, beta: 1, neighbours: 5}
  nbp [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.20752
    settings: {rank: 7, ridge: 0.0251, sensor_rate: 209.0, step_rate: 0.389, smoothness: 0.0017, epsilon: 0.201, beta: 2, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.094033
    settings: {rank: 28, ridge: 0.217, sensor_rate: 10.5, step_rate: 6.21, smoothness: 0.00104, epsilon: 0.0657, beta: 2, neighbours: 2}
  seasonal:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.29338
    settings: {harmonics: null, ridge: 0.263}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.21185
    settings: {harmonics: 3, ridge: 0.41}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.15968
    settings: {harmonics: 12, ridge: 0.999}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.12174
    settings: {harmonics: 6, ridge: 1.32}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.092575
    settings: {harmonics: 6, ridge: 1.39}
  spline:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.2148
    settings: {kind: pchip}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.88202
    settings: {kind: pchip}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.54768
    settings: {kind: natural}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.31038
    settings: {kind: natural}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 0.19142
    settings: {kind: natural}
