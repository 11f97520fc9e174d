# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  graphtrss:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.5843
    settings: {smoothness: 0.0523, epsilon: 0.63, beta: 2, neighbours: 9}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.8905
    settings: {smoothness: 0.0653, epsilon: 0.652, beta: 2, neighbours: 6}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.511
    settings: {smoothness: 0.494, epsilon: 0.242, beta: 2, neighbours: 3}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1972
    settings: {smoothness: 0.494, epsilon: 0.346, beta: 2, neighbours: 3}
  graphtrss [raw output retuned]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.67
    settings: {smoothness: 0.445, epsilon: 0.0264, beta: 1, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9938
    settings: {smoothness: 0.000272, epsilon: 0.438, beta: 1, neighbours: 7}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5831
    settings: {smoothness: 1.0e-05, epsilon: 0.257, beta: 1, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.253
    settings: {smoothness: 1.77e-05, epsilon: 0.444, beta: 1, neighbours: 4}
  graphtrss [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4733
    settings: {smoothness: 6.9, epsilon: 0.00409, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5064
    settings: {smoothness: 1.37, epsilon: 0.0182, beta: 1, neighbours: 3}
  graphtrss [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.5291
    settings: {smoothness: 1.12, epsilon: 0.0239, beta: 1, neighbours: 6}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5281
    settings: {smoothness: 1.93, epsilon: 0.0193, beta: 1, neighbours: 3}
  iterative:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.4512
    settings: {max_iter: 16, n_nearest_features: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.5606
    settings: {max_iter: 20, n_nearest_features: 7}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.954
    settings: {max_iter: 14, n_nearest_features: 9}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4828
    settings: {max_iter: 17, n_nearest_features: 11}
  kgl:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.5493
    settings: {ridge: 1.96, laplacian: 0.00205, sensor_rate: 2.83, step_rate: 0.172, smoothness: 15.3, epsilon: 0.0161, beta: 1, neighbours: 4}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.8783
    settings: {ridge: 0.254, laplacian: 0.000109, sensor_rate: 1.31, step_rate: 0.0717, smoothness: 13.6, epsilon: 0.0448, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.504
    settings: {ridge: 0.0238, laplacian: 1.39e-05, sensor_rate: 1.36, step_rate: 0.0692, smoothness: 1.21, epsilon: 0.0342, beta: 1, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1796
    settings: {ridge: 0.0456, laplacian: 0.00352, sensor_rate: 2.02, step_rate: 0.0994, smoothness: 0.385, epsilon: 0.136, beta: 1, neighbours: 5}
  kgl [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.5249
    settings: {ridge: 1.98, laplacian: 0.000297, sensor_rate: 8.31, step_rate: 0.138, smoothness: 22.9, epsilon: 0.0463, beta: 1, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5091
    settings: {ridge: 0.0866, laplacian: 0.000674, sensor_rate: 0.246, step_rate: 0.501, smoothness: 1.36, epsilon: 0.0719, beta: 1, neighbours: 4}
  kgl [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4869
    settings: {ridge: 6.54, laplacian: 1.3e-06, sensor_rate: 0.461, step_rate: 5.41, smoothness: 38.3, epsilon: 0.0204, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4895
    settings: {ridge: 0.215, laplacian: 0.0131, sensor_rate: 1.15, step_rate: 2.66, smoothness: 0.328, epsilon: 0.0939, beta: 1, neighbours: 5}
  knn:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.9194
    settings: {n_neighbors: 8, weights: distance}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.8829
    settings: {n_neighbors: 9, weights: uniform}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.3014
    settings: {n_neighbors: 8, weights: uniform}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.69
    settings: {n_neighbors: 6, weights: distance}
  krg:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.5607
    settings: {ridge: 5.28, laplacian: 2.64e-05, step_rate: 0.465, smoothness: 50.0, epsilon: 0.0287, beta: 1, neighbours: 3}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9204
    settings: {ridge: 5.28, laplacian: 2.64e-05, step_rate: 0.465, smoothness: 50.0, epsilon: 0.0287, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5317
    settings: {ridge: 0.00344, laplacian: 0.000215, step_rate: 0.00445, smoothness: 0.00533, epsilon: 0.038, beta: 2, neighbours: 14}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.197
    settings: {ridge: 0.0066, laplacian: 7.58e-05, step_rate: 0.00574, smoothness: 0.00481, epsilon: 0.151, beta: 2, neighbours: 12}
  krg [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.5362
    settings: {ridge: 0.0768, laplacian: 3.42e-05, step_rate: 0.0059, smoothness: 6.32, epsilon: 0.169, beta: 1, neighbours: 7}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5246
    settings: {ridge: 0.0087, laplacian: 0.000687, step_rate: 0.00484, smoothness: 2.71, epsilon: 0.109, beta: 1, neighbours: 4}
  krg [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.6334
    settings: {ridge: 0.648, laplacian: 3.57e-05, step_rate: 1.64, smoothness: 0.0445, epsilon: 0.001, beta: 2, neighbours: 14}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5174
    settings: {ridge: 0.179, laplacian: 0.015, step_rate: 0.154, smoothness: 0.378, epsilon: 0.0224, beta: 1, neighbours: 7}
  lrds:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4658
    settings: {nuclear: 0.0649, smoothness: 0.263, epsilon: 0.0189, beta: 1, neighbours: 3}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.8138
    settings: {nuclear: 0.141, smoothness: 0.325, epsilon: 0.0374, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.445
    settings: {nuclear: 0.177, smoothness: 0.191, epsilon: 0.0493, beta: 1, neighbours: 3}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1317
    settings: {nuclear: 0.261, smoothness: 0.146, epsilon: 0.091, beta: 1, neighbours: 3}
  lrds [raw output retuned]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.508
    settings: {nuclear: 0.0229, smoothness: 0.0192, epsilon: 0.0789, beta: 1, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.8421
    settings: {nuclear: 0.001, smoothness: 0.000387, epsilon: 0.143, beta: 1, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4735
    settings: {nuclear: 0.00112, smoothness: 0.000219, epsilon: 0.267, beta: 1, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1512
    settings: {nuclear: 0.0013, smoothness: 0.00014, epsilon: 0.354, beta: 1, neighbours: 4}
  lrds [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4171
    settings: {nuclear: 0.108, smoothness: 0.622, epsilon: 0.017, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4624
    settings: {nuclear: 0.134, smoothness: 0.21, epsilon: 0.0512, beta: 1, neighbours: 3}
  lrds [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4243
    settings: {nuclear: 0.0659, smoothness: 0.0053, epsilon: 1.09, beta: 2, neighbours: 9}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4522
    settings: {nuclear: 0.185, smoothness: 0.000378, epsilon: 4.67, beta: 2, neighbours: 11}
  mlkrim:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4146
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 58
      ranks.0: 23
      ridge: 10.4
      sparsity: 3.46
      smoothness: 2.29
      epsilon: 0.103
      beta: 1
      neighbours: 6
      schedule: fast
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.7778
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 51
      ranks.0: 26
      ridge: 1.6
      sparsity: 4.78
      smoothness: 0.545
      epsilon: 0.19
      beta: 1
      neighbours: 4
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4218
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 51
      ranks.0: 26
      ridge: 1.6
      sparsity: 4.78
      smoothness: 0.545
      epsilon: 0.19
      beta: 1
      neighbours: 3
      schedule: fast
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1265
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 40
      ranks.0: 17
      ridge: 4.8
      sparsity: 0.677
      smoothness: 0.242
      epsilon: 0.691
      beta: 1
      neighbours: 4
      schedule: annealed
  mlkrim [M=7]:
  - level: 0.1
    trials: 45
    masks: 3
    sampler: dycors
    parent: mlkrim
    score: 2.435
    settings: {landmarks.at_most: 70, ridge: 9.53, sparsity: 1.5, smoothness: 0.15, epsilon: 0.184, beta: 1, neighbours: 5, schedule: fast}
  mlkrim [Q=3]:
  - level: 0.1
    trials: 45
    masks: 3
    sampler: dycors
    parent: mlkrim
    score: 2.4167
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 60
      ridge: 10.4
      sparsity: 3.46
      smoothness: 1.04
      epsilon: 0.111
      beta: 1
      neighbours: 5
      schedule: fast
  mlkrim [kernels.width=0.5 kernels=gaussian_median]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.4197
    settings: {landmarks.at_most: 42, ranks.0: 18, ridge: 2.5, sparsity: 1.22, smoothness: 0.15, epsilon: 0.178, beta: 1, neighbours: 5, schedule: annealed}
  mlkrim [kernels.width=1 kernels=gaussian_median]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.3936
    settings: {landmarks.at_most: 73, ranks.0: 24, ridge: 4.43, sparsity: 4.77, smoothness: 0.842, epsilon: 0.09, beta: 1, neighbours: 5, schedule: annealed}
  mlkrim [kernels.width=2 kernels=gaussian_median]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.3823
    settings: {landmarks.at_most: 169, ranks.0: 68, ridge: 3.74, sparsity: 1.94, smoothness: 0.0486, epsilon: 1.15, beta: 2, neighbours: 5, schedule: annealed}
  mlkrim [kernels=gaussian_0.8]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.4025
    settings: {landmarks.at_most: 83, ranks.0: 19, ridge: 9.45, sparsity: 1.23, smoothness: 0.891, epsilon: 0.115, beta: 1, neighbours: 6, schedule: annealed}
  mlkrim [kernels=gaussian_median landmarks=fuzzy_cmeans]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.4018
    settings: {ranks.0: 40, ridge: 1.95, sparsity: 1.18, smoothness: 0.208, epsilon: 0.117, beta: 1, neighbours: 4, schedule: annealed}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.7822
    settings: {ranks.0: 24, ridge: 1.94, sparsity: 1.16, smoothness: 0.214, epsilon: 0.287, beta: 1, neighbours: 4, schedule: annealed}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.4129
    settings: {ranks.0: 18, ridge: 1.92, sparsity: 2.15, smoothness: 0.177, epsilon: 0.287, beta: 1, neighbours: 4, schedule: annealed}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.1271
    settings: {ranks.0: 15, ridge: 4.47, sparsity: 1.73, smoothness: 0.139, epsilon: 0.63, beta: 1, neighbours: 5, schedule: annealed}
  mlkrim [kernels=gaussian_median landmarks=kmeans]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.4445
    settings: {ranks.0: 16, ridge: 2.36, sparsity: 1.5, smoothness: 0.15, epsilon: 0.29, beta: 1, neighbours: 7, schedule: annealed}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.787
    settings: {ranks.0: 54, ridge: 5.87, sparsity: 5.02, smoothness: 0.312, epsilon: 0.296, beta: 1, neighbours: 6, schedule: annealed}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.4192
    settings: {ranks.0: 27, ridge: 1.54, sparsity: 1.75, smoothness: 0.0928, epsilon: 0.539, beta: 1, neighbours: 5, schedule: annealed}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.1233
    settings: {ranks.0: 27, ridge: 1.54, sparsity: 1.75, smoothness: 0.0928, epsilon: 0.539, beta: 1, neighbours: 5, schedule: annealed}
  mlkrim [kernels=gaussian_median landmarks=maxmin]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.381
    settings: {ranks.0: 26, ridge: 2.08, sparsity: 1.4, smoothness: 0.421, epsilon: 0.0766, beta: 1, neighbours: 4, schedule: annealed}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.786
    settings: {ranks.0: 24, ridge: 2.35, sparsity: 0.54, smoothness: 0.161, epsilon: 0.23, beta: 1, neighbours: 4, schedule: annealed}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.419
    settings: {ranks.0: 21, ridge: 2.23, sparsity: 0.43, smoothness: 0.121, epsilon: 0.299, beta: 1, neighbours: 4, schedule: annealed}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.123
    settings: {ranks.0: 16, ridge: 2.65, sparsity: 1.76, smoothness: 0.122, epsilon: 0.427, beta: 1, neighbours: 4, schedule: annealed}
  mlkrim [kernels=gaussian_median navigator=patches]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.4012
    settings: {landmarks.at_most: 96, ranks.0: 16, ridge: 3.34, sparsity: 0.806, smoothness: 0.315, epsilon: 0.146, beta: 1, neighbours: 5, schedule: annealed}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.7808
    settings: {landmarks.at_most: 73, ranks.0: 36, ridge: 5.82, sparsity: 0.652, smoothness: 0.158, epsilon: 0.489, beta: 1, neighbours: 6, schedule: annealed}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.4349
    settings: {landmarks.at_most: 65, ranks.0: 17, ridge: 2.56, sparsity: 0.887, smoothness: 0.118, epsilon: 0.365, beta: 1, neighbours: 5, schedule: annealed}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.1242
    settings: {landmarks.at_most: 61, ranks.0: 21, ridge: 5.5, sparsity: 0.996, smoothness: 0.15, epsilon: 0.576, beta: 1, neighbours: 5, schedule: annealed}
  mlkrim [kernels=gaussian_median navigator=profiles]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.3897
    settings: {landmarks.at_most: 91, ranks.0: 15, ridge: 2.5, sparsity: 1.74, smoothness: 0.171, epsilon: 0.176, beta: 1, neighbours: 6, schedule: annealed}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.7809
    settings: {landmarks.at_most: 102, ranks.0: 14, ridge: 2.55, sparsity: 2.04, smoothness: 0.188, epsilon: 0.318, beta: 1, neighbours: 5, schedule: annealed}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.4269
    settings: {landmarks.at_most: 82, ranks.0: 15, ridge: 1.81, sparsity: 0.952, smoothness: 0.189, epsilon: 0.311, beta: 1, neighbours: 4, schedule: annealed}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.1271
    settings: {landmarks.at_most: 82, ranks.0: 17, ridge: 3.38, sparsity: 0.799, smoothness: 0.17, epsilon: 0.305, beta: 1, neighbours: 4, schedule: annealed}
  mlkrim [kernels=gaussian_median navigator=snapshots]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.433
    settings: {landmarks.at_most: 70, ranks.0: 18, ridge: 1.34, sparsity: 1.58, smoothness: 0.0895, epsilon: 0.2, beta: 1, neighbours: 7, schedule: annealed}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.8024
    settings: {landmarks.at_most: 66, ranks.0: 15, ridge: 1.08, sparsity: 2.31, smoothness: 0.0659, epsilon: 0.458, beta: 1, neighbours: 6, schedule: annealed}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.4292
    settings: {landmarks.at_most: 75, ranks.0: 18, ridge: 1.19, sparsity: 1.77, smoothness: 0.0457, epsilon: 0.691, beta: 1, neighbours: 6, schedule: annealed}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.1197
    settings: {landmarks.at_most: 70, ranks.0: 16, ridge: 2.79, sparsity: 2.24, smoothness: 0.109, epsilon: 0.442, beta: 1, neighbours: 5, schedule: annealed}
  mlkrim [kernels=gaussian_median navigator=windows]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.4125
    settings: {landmarks.at_most: 47, ranks.0: 11, ridge: 2.37, sparsity: 1.65, smoothness: 0.21, epsilon: 0.197, beta: 1, neighbours: 6, schedule: annealed}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.7819
    settings: {landmarks.at_most: 57, ranks.0: 23, ridge: 1.49, sparsity: 2.26, smoothness: 0.16, epsilon: 0.3, beta: 1, neighbours: 5, schedule: annealed}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.4276
    settings: {landmarks.at_most: 47, ranks.0: 14, ridge: 1.49, sparsity: 1.86, smoothness: 0.205, epsilon: 0.408, beta: 1, neighbours: 4, schedule: annealed}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    score: 1.1219
    settings: {landmarks.at_most: 47, ranks.0: 22, ridge: 3.46, sparsity: 2.16, smoothness: 0.266, epsilon: 0.316, beta: 1, neighbours: 4, schedule: annealed}
  mlkrim [kernels=identity]:
  - level: 0.1
    trials: 45
    masks: 3
    sampler: dycors
    parent: mlkrim
    score: 2.4305
    settings: {landmarks.at_most: 62, ranks.0: 16, ridge: 9.46, sparsity: 3.46, smoothness: 1.55, epsilon: 0.103, beta: 1, neighbours: 5, schedule: fast}
  mlkrim [kernels=polynomial_1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.4217
    settings: {landmarks.at_most: 32, ranks.0: 5, ridge: 4.15, sparsity: 3.92, smoothness: 8.37, epsilon: 0.0229, beta: 1, neighbours: 3, schedule: annealed}
  mlkrim [kernels=polynomial_2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.4704
    settings: {landmarks.at_most: 20, ranks.0: 20, ridge: 5.71, sparsity: 0.0336, smoothness: 1.24, epsilon: 0.0908, beta: 1, neighbours: 5, schedule: annealed}
  mlkrim [kernels=polynomial_3]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.4499
    settings: {landmarks.at_most: 21, ranks.0: 91, ridge: 1.9, sparsity: 14.9, smoothness: 0.145, epsilon: 2.04, beta: 2, neighbours: 7, schedule: annealed}
  mlkrim [kernels=polynomial_4]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.4413
    settings: {landmarks.at_most: 58, ranks.0: 10, ridge: 0.304, sparsity: 20.0, smoothness: 20.0, epsilon: 0.0268, beta: 1, neighbours: 3, schedule: annealed}
  mlkrim [landmarks=shuffled]:
  - level: 0.1
    trials: 45
    masks: 3
    sampler: dycors
    parent: mlkrim
    score: 2.4022
    settings:
      kernels.names: [gaussian_0.8]
      ranks.0: 19
      ridge: 5.76
      sparsity: 1.68
      smoothness: 1.12
      epsilon: 0.103
      beta: 1
      neighbours: 5
      schedule: fast
  mlkrim [no Sobolev term]:
  - level: 0.1
    trials: 45
    masks: 3
    sampler: dycors
    parent: mlkrim
    score: 3.0965
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 200
      ranks.0: 42
      ridge: 6.61
      sparsity: 20.0
      schedule: annealed
  mlkrim [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4222
    settings:
      kernels.names: [gaussian_0.2]
      landmarks.at_most: 34
      ranks.0: 42
      ridge: 4.53
      sparsity: 0.696
      smoothness: 3.93
      epsilon: 0.105
      beta: 1
      neighbours: 4
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4419
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 65
      ranks.0: 16
      ridge: 3.09
      sparsity: 0.441
      smoothness: 0.106
      epsilon: 0.547
      beta: 1
      neighbours: 5
      schedule: fast
  mlkrim [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.3908
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 104
      ranks.0: 71
      ridge: 2.82
      sparsity: 0.292
      smoothness: 0.752
      epsilon: 0.0414
      beta: 1
      neighbours: 4
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4453
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 70
      ranks.0: 16
      ridge: 5.0
      sparsity: 1.5
      smoothness: 0.15
      epsilon: 0.2
      beta: 1
      neighbours: 5
      schedule: fast
  mlkrim_ridge:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4312
    settings:
      kernels.names: [gaussian_0.2]
      landmarks.at_most: 94
      ranks.0: 5
      ridge: 2.3
      smoothness: 6.52
      epsilon: 0.0366
      beta: 1
      neighbours: 3
      schedule: annealed
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.796
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 76
      ranks.0: 12
      ridge: 3.86
      smoothness: 0.873
      epsilon: 0.15
      beta: 1
      neighbours: 4
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4428
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 88
      ranks.0: 18
      ridge: 4.38
      smoothness: 0.717
      epsilon: 0.217
      beta: 1
      neighbours: 4
      schedule: fast
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1327
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 93
      ranks.0: 46
      ridge: 2.52
      smoothness: 0.0951
      epsilon: 1.23
      beta: 1
      neighbours: 6
      schedule: fast
  mlkrim_ridge [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4811
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 74
      ranks.0: 21
      ridge: 1.78
      smoothness: 0.333
      epsilon: 0.277
      beta: 1
      neighbours: 7
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4656
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 74
      ranks.0: 20
      ridge: 1.7
      smoothness: 0.101
      epsilon: 0.761
      beta: 1
      neighbours: 6
      schedule: fast
  mlkrim_ridge [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4778
    settings:
      kernels.names: [polynomial_1]
      landmarks.at_most: 51
      ranks.0: 100
      ridge: 1.12
      smoothness: 0.34
      epsilon: 0.314
      beta: 1
      neighbours: 7
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4634
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 97
      ranks.0: 31
      ridge: 3.06
      smoothness: 0.244
      epsilon: 0.512
      beta: 1
      neighbours: 5
      schedule: fast
  mmf:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4593
    settings: {ranks.0: 12, ranks.1: 50, ridge: 3.47, smoothness: 3.48, epsilon: 0.0294, beta: 1, neighbours: 3}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.8069
    settings: {ranks.0: 11, ranks.1: 50, ridge: 4.52, smoothness: 1.72, epsilon: 0.0985, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4533
    settings: {ranks.0: 34, ranks.1: 50, ridge: 2.58, smoothness: 0.145, epsilon: 0.49, beta: 1, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1313
    settings: {ranks.0: 42, ranks.1: 50, ridge: 2.42, smoothness: 0.0727, epsilon: 0.586, beta: 1, neighbours: 5}
  mmf [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4514
    settings: {ranks.0: 16, ranks.1: 100, ridge: 4.76, smoothness: 4.17, epsilon: 0.0369, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4711
    settings: {ranks.0: 26, ranks.1: 50, ridge: 3.0, smoothness: 0.255, epsilon: 0.2, beta: 1, neighbours: 4}
  mmf [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4486
    settings: {ranks.0: 22, ranks.1: 50, ridge: 2.58, smoothness: 0.649, epsilon: 0.11, beta: 1, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4541
    settings: {ranks.0: 41, ranks.1: 50, ridge: 3.07, smoothness: 0.548, epsilon: 0.144, beta: 1, neighbours: 3}
  nbp:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4874
    settings: {rank: 4, ridge: 0.0167, sensor_rate: 0.336, step_rate: 0.364, smoothness: 0.517, epsilon: 0.504, beta: 2, neighbours: 4}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.8213
    settings: {rank: 24, ridge: 3.71, sensor_rate: 17.3, step_rate: 9.2, smoothness: 1.69, epsilon: 0.00245, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4295
    settings: {rank: 42, ridge: 1.97, sensor_rate: 8.49, step_rate: 8.19, smoothness: 0.692, epsilon: 0.00151, beta: 1, neighbours: 2}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1324
    settings: {rank: 30, ridge: 1.94, sensor_rate: 4.83, step_rate: 5.17, smoothness: 0.534, epsilon: 0.001, beta: 1, neighbours: 2}
  nbp [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4601
    settings: {rank: 28, ridge: 1.4, sensor_rate: 83.5, step_rate: 76.0, smoothness: 0.00217, epsilon: 0.00165, beta: 2, neighbours: 11}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4521
    settings: {rank: 34, ridge: 2.24, sensor_rate: 7.79, step_rate: 8.71, smoothness: 0.212, epsilon: 0.00148, beta: 1, neighbours: 4}
  nbp [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4965
    settings: {rank: 3, ridge: 2.36, sensor_rate: 31.1, step_rate: 9.77, smoothness: 8.25, epsilon: 0.154, beta: 1, neighbours: 7}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4476
    settings: {rank: 17, ridge: 3.18, sensor_rate: 9.36, step_rate: 16.7, smoothness: 0.596, epsilon: 0.117, beta: 1, neighbours: 3}
  seasonal:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.4219
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.6509
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.1595
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.7236
    settings: {harmonics: null, ridge: 0.1}
  spline:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.5066
    settings: {kind: pchip}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.7202
    settings: {kind: pchip}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.2085
    settings: {kind: pchip}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.7593
    settings: {kind: pchip}
