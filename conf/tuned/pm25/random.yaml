# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  graphtrss:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.5768
    settings: {smoothness: 10.7, epsilon: 0.00286, beta: 1, neighbours: 3}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.891
    settings: {smoothness: 2.25, epsilon: 0.0127, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5074
    settings: {smoothness: 1.16, epsilon: 0.0281, beta: 1, neighbours: 3}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1936
    settings: {smoothness: 0.777, epsilon: 0.041, beta: 1, neighbours: 3}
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
    score: 2.5751
    settings: {max_iter: 20, n_nearest_features: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.943
    settings: {max_iter: 19, n_nearest_features: 9}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4765
    settings: {max_iter: 15, n_nearest_features: 12}
  kgl:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.5674
    settings: {ridge: 0.0227, laplacian: 0.00607, sensor_rate: 0.132, step_rate: 0.0104, smoothness: 0.15, epsilon: 2.78, beta: 2, neighbours: 8}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.8861
    settings: {ridge: 0.0058, laplacian: 0.00595, sensor_rate: 0.0996, step_rate: 0.056, smoothness: 0.0271, epsilon: 3.85, beta: 2, neighbours: 9}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5106
    settings: {ridge: 0.0101, laplacian: 0.000324, sensor_rate: 1.68, step_rate: 0.0127, smoothness: 0.0113, epsilon: 3.53, beta: 2, neighbours: 10}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1847
    settings: {ridge: 0.00708, laplacian: 0.000429, sensor_rate: 1.43, step_rate: 0.0068, smoothness: 0.00729, epsilon: 3.79, beta: 2, neighbours: 9}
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
    score: 2.5422
    settings: {ridge: 0.135, laplacian: 3.83e-05, step_rate: 0.00963, smoothness: 50.0, epsilon: 0.0195, beta: 1, neighbours: 3}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.8965
    settings: {ridge: 0.0153, laplacian: 0.000682, step_rate: 0.003, smoothness: 7.28, epsilon: 0.0587, beta: 1, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5188
    settings: {ridge: 0.00826, laplacian: 0.000877, step_rate: 0.00521, smoothness: 2.29, epsilon: 0.0895, beta: 1, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1878
    settings: {ridge: 0.00993, laplacian: 8.58e-06, step_rate: 0.00706, smoothness: 1.05, epsilon: 0.115, beta: 1, neighbours: 4}
  lrds:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4632
    settings: {nuclear: 0.0983, smoothness: 0.677, epsilon: 0.0107, beta: 1, neighbours: 3}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.8136
    settings: {nuclear: 0.156, smoothness: 0.321, epsilon: 0.0359, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4447
    settings: {nuclear: 0.156, smoothness: 0.26, epsilon: 0.0504, beta: 1, neighbours: 3}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1314
    settings: {nuclear: 0.204, smoothness: 0.131, epsilon: 0.0765, beta: 1, neighbours: 3}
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
  mlkrim:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4408
    settings:
      kernels.names: [gaussian_0.4]
      kernels.width: 0.302
      landmarks.at_most: 163
      ranks.0: 15
      ridge: 2.08
      sparsity: 1.08
      smoothness: 0.27
      epsilon: 0.222
      beta: 1
      neighbours: 6
      schedule: annealed
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.7827
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 0.369
      landmarks.at_most: 85
      ranks.0: 20
      ridge: 3.24
      sparsity: 1.07
      smoothness: 0.27
      epsilon: 0.295
      beta: 1
      neighbours: 6
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4257
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 0.488
      landmarks.at_most: 73
      ranks.0: 17
      ridge: 3.61
      sparsity: 0.938
      smoothness: 0.191
      epsilon: 0.52
      beta: 1
      neighbours: 5
      schedule: annealed
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1236
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 0.895
      landmarks.at_most: 80
      ranks.0: 16
      ridge: 5.0
      sparsity: 1.5
      smoothness: 0.221
      epsilon: 0.691
      beta: 1
      neighbours: 5
      schedule: annealed
  mlkrim [M=7]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.3955
    settings: {landmarks.at_most: 64, ridge: 27.4, sparsity: 0.251, smoothness: 0.695, epsilon: 0.196, beta: 1, neighbours: 5, schedule: annealed}
  mlkrim [Q=3]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.4113
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 0.753
      landmarks.at_most: 68
      ridge: 15.5
      sparsity: 2.14
      smoothness: 1.2
      epsilon: 0.1
      beta: 1
      neighbours: 5
      schedule: annealed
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
    trials: 90
    masks: 3
    sampler: dycors
    score: 2.44
    settings: {landmarks.at_most: 104, ranks.0: 10, ridge: 3.9, sparsity: 1.72, smoothness: 0.86, epsilon: 0.0742, beta: 1, neighbours: 4, schedule: annealed}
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
  mlkrim [no Sobolev term]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    score: 3.1082
    settings:
      kernels.names: [gaussian_0.2]
      kernels.width: 7.28
      landmarks.at_most: 200
      ranks.0: 71
      ridge: 4.88
      sparsity: 20.0
      neighbours: 17
      schedule: annealed
  mlkrim_ridge:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4625
    settings:
      kernels.names: [gaussian_median]
      kernels.width: 0.694
      landmarks.at_most: 52
      ranks.0: 21
      ridge: 2.7
      smoothness: 0.884
      epsilon: 0.0671
      beta: 1
      neighbours: 4
      schedule: annealed
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.7939
    settings:
      kernels.names: [gaussian_median]
      kernels.width: 1.03
      landmarks.at_most: 73
      ranks.0: 20
      ridge: 2.58
      smoothness: 0.606
      epsilon: 0.125
      beta: 1
      neighbours: 3
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.432
    settings:
      kernels.names: [gaussian_median]
      kernels.width: 1.03
      landmarks.at_most: 73
      ranks.0: 20
      ridge: 3.0
      smoothness: 0.464
      epsilon: 0.182
      beta: 1
      neighbours: 3
      schedule: annealed
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1284
    settings:
      kernels.names: [gaussian_0.8]
      kernels.width: 1.06
      landmarks.at_most: 62
      ranks.0: 20
      ridge: 3.0
      smoothness: 0.126
      epsilon: 0.754
      beta: 1
      neighbours: 5
      schedule: annealed
  mmf:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4725
    settings: {ranks.0: 49, ranks.1: 50, ridge: 2.67, smoothness: 1.15, epsilon: 0.091, beta: 1, neighbours: 4}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.8124
    settings: {ranks.0: 71, ranks.1: 50, ridge: 2.06, smoothness: 0.306, epsilon: 0.173, beta: 1, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4476
    settings: {ranks.0: 59, ranks.1: 50, ridge: 2.9, smoothness: 0.309, epsilon: 0.258, beta: 1, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1295
    settings: {ranks.0: 40, ranks.1: 50, ridge: 3.0, smoothness: 0.168, epsilon: 0.5, beta: 1, neighbours: 4}
  nbp:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4608
    settings: {rank: 4, ridge: 0.0477, sensor_rate: 27.7, step_rate: 4.99, smoothness: 0.0328, epsilon: 3.49, beta: 2, neighbours: 10}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.8198
    settings: {rank: 6, ridge: 0.0551, sensor_rate: 16.0, step_rate: 15.7, smoothness: 0.0136, epsilon: 3.49, beta: 2, neighbours: 8}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.4436
    settings: {rank: 24, ridge: 2.97, sensor_rate: 9.5, step_rate: 13.3, smoothness: 0.149, epsilon: 0.126, beta: 1, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.1333
    settings: {rank: 51, ridge: 2.66, sensor_rate: 7.13, step_rate: 12.9, smoothness: 0.124, epsilon: 0.194, beta: 1, neighbours: 5}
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
