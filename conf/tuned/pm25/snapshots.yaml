# Written by runners.tune. `score` is the error against the truth on the tuning masks.
format: 1
methods:
  graphtrss:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1574
    settings: {smoothness: 1.51, epsilon: 1.12, beta: 1, neighbours: 9}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.5567
    settings: {smoothness: 1.18, epsilon: 0.599, beta: 1, neighbours: 8}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.0034
    settings: {smoothness: 2.35, epsilon: 0.001, beta: 1, neighbours: 3}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5965
    settings: {smoothness: 1.08, epsilon: 0.00329, beta: 1, neighbours: 3}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.291
    settings: {smoothness: 0.744, epsilon: 0.0012, beta: 1, neighbours: 3}
  graphtrss [raw output retuned]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.3045
    settings: {smoothness: 0.302, epsilon: 2.28, beta: 1, neighbours: 13}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.6443
    settings: {smoothness: 2.97e-05, epsilon: 2.18, beta: 1, neighbours: 6}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.0435
    settings: {smoothness: 1.0e-05, epsilon: 2.96, beta: 1, neighbours: 17}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.6203
    settings: {smoothness: 1.0e-05, epsilon: 2.16, beta: 1, neighbours: 17}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.3058
    settings: {smoothness: 1.0e-05, epsilon: 1.82, beta: 1, neighbours: 17}
  graphtrss [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.0624
    settings: {smoothness: 1.19, epsilon: 2.95, beta: 1, neighbours: 10}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.0341
    settings: {smoothness: 0.538, epsilon: 0.546, beta: 1, neighbours: 5}
  graphtrss [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1094
    settings: {smoothness: 5.7, epsilon: 1.07, beta: 1, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.062
    settings: {smoothness: 0.00206, epsilon: 10.5, beta: 2, neighbours: 15}
  iterative:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 4.1032
    settings: {max_iter: 6, n_nearest_features: 4}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.537
    settings: {max_iter: 2, n_nearest_features: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.0763
    settings: {max_iter: 1, n_nearest_features: 3}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.6163
    settings: {max_iter: 2, n_nearest_features: 2}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.1544
    settings: {max_iter: 1, n_nearest_features: 2}
  kgl:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1201
    settings: {ridge: 0.0418, laplacian: 0.000369, sensor_rate: 0.0629, step_rate: 0.003, smoothness: 0.0566, epsilon: 50.0, beta: 1, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4816
    settings: {ridge: 0.0418, laplacian: 0.000369, sensor_rate: 0.0629, step_rate: 0.003, smoothness: 0.0566, epsilon: 50.0, beta: 1, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9809
    settings: {ridge: 0.281, laplacian: 0.00834, sensor_rate: 0.204, step_rate: 0.977, smoothness: 1.16, epsilon: 0.232, beta: 1, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5716
    settings: {ridge: 0.121, laplacian: 0.00639, sensor_rate: 0.164, step_rate: 1.23, smoothness: 1.26, epsilon: 0.24, beta: 1, neighbours: 4}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.2635
    settings: {ridge: 0.0135, laplacian: 0.000521, sensor_rate: 0.296, step_rate: 0.315, smoothness: 0.3, epsilon: 0.0556, beta: 1, neighbours: 4}
  kgl [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.0732
    settings: {ridge: 0.253, laplacian: 1.0e-06, sensor_rate: 50.0, step_rate: 0.0162, smoothness: 5.69, epsilon: 1.07, beta: 1, neighbours: 2}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9618
    settings: {ridge: 0.404, laplacian: 2.29e-05, sensor_rate: 35.2, step_rate: 0.0287, smoothness: 3.04, epsilon: 1.08, beta: 1, neighbours: 2}
  kgl [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1273
    settings: {ridge: 0.259, laplacian: 1.59e-05, sensor_rate: 0.504, step_rate: 0.003, smoothness: 1.62, epsilon: 1.97, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.0049
    settings: {ridge: 0.259, laplacian: 0.000123, sensor_rate: 0.646, step_rate: 0.00722, smoothness: 1.62, epsilon: 1.71, beta: 1, neighbours: 2}
  knn:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 4.2519
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.5584
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.0755
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.6162
    settings: {n_neighbors: 5, weights: uniform}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.1547
    settings: {n_neighbors: 5, weights: uniform}
  krg:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1215
    settings: {ridge: 0.341, laplacian: 1.42e-06, step_rate: 0.0425, smoothness: 1.53, epsilon: 1.63, beta: 1, neighbours: 6}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4952
    settings: {ridge: 0.394, laplacian: 1.0e-06, step_rate: 0.0425, smoothness: 1.53, epsilon: 1.63, beta: 1, neighbours: 6}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9936
    settings: {ridge: 0.001, laplacian: 7.67e-06, step_rate: 0.003, smoothness: 0.000834, epsilon: 0.526, beta: 2, neighbours: 11}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5884
    settings: {ridge: 0.0313, laplacian: 0.000121, step_rate: 0.19, smoothness: 0.000892, epsilon: 0.0877, beta: 2, neighbours: 13}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.2796
    settings: {ridge: 0.0171, laplacian: 4.67e-05, step_rate: 0.123, smoothness: 0.000704, epsilon: 0.282, beta: 2, neighbours: 10}
  krg [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1159
    settings: {ridge: 0.00998, laplacian: 1.05e-05, step_rate: 0.00766, smoothness: 0.0137, epsilon: 0.0468, beta: 2, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9916
    settings: {ridge: 0.00839, laplacian: 1.05e-05, step_rate: 0.0118, smoothness: 0.0577, epsilon: 0.0737, beta: 1, neighbours: 8}
  krg [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.102
    settings: {ridge: 0.0142, laplacian: 0.000616, step_rate: 0.003, smoothness: 0.582, epsilon: 2.04, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.0039
    settings: {ridge: 0.0142, laplacian: 0.000616, step_rate: 0.003, smoothness: 0.582, epsilon: 2.04, beta: 1, neighbours: 3}
  lrds:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1455
    settings: {nuclear: 0.0942, smoothness: 7.23, epsilon: 0.0172, beta: 1, neighbours: 3}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4953
    settings: {nuclear: 0.162, smoothness: 5.78, epsilon: 0.0148, beta: 1, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9821
    settings: {nuclear: 0.0664, smoothness: 0.583, epsilon: 0.0588, beta: 1, neighbours: 3}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5795
    settings: {nuclear: 0.0664, smoothness: 0.583, epsilon: 0.0588, beta: 1, neighbours: 3}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.269
    settings: {nuclear: 0.0341, smoothness: 0.00374, epsilon: 1.59, beta: 2, neighbours: 3}
  lrds [raw output retuned]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.2784
    settings: {nuclear: 0.00884, smoothness: 0.726, epsilon: 0.0152, beta: 1, neighbours: 5}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.5385
    settings: {nuclear: 0.001, smoothness: 0.000116, epsilon: 2.66, beta: 1, neighbours: 6}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.0105
    settings: {nuclear: 0.00114, smoothness: 0.000171, epsilon: 1.9, beta: 1, neighbours: 5}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5961
    settings: {nuclear: 0.001, smoothness: 0.00019, epsilon: 2.34, beta: 1, neighbours: 6}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.2777
    settings: {nuclear: 0.001, smoothness: 0.000116, epsilon: 2.66, beta: 1, neighbours: 6}
  lrds [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.0661
    settings: {nuclear: 0.0187, smoothness: 0.0614, epsilon: 7.34, beta: 2, neighbours: 5}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9732
    settings: {nuclear: 0.00429, smoothness: 0.00138, epsilon: 0.773, beta: 1, neighbours: 5}
  lrds [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1084
    settings: {nuclear: 0.00559, smoothness: 5.39, epsilon: 0.907, beta: 1, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.002
    settings: {nuclear: 0.116, smoothness: 0.00159, epsilon: 4.72, beta: 2, neighbours: 8}
  mlkrim:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.067
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 91
      ranks.0: 20
      ridge: 21.0
      sparsity: 0.554
      smoothness: 0.953
      epsilon: 0.724
      beta: 1
      neighbours: 6
      schedule: annealed
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4618
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 91
      ranks.0: 20
      ridge: 21.0
      sparsity: 0.554
      smoothness: 0.953
      epsilon: 0.724
      beta: 1
      neighbours: 6
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9716
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 40
      ranks.0: 37
      ridge: 1.63
      sparsity: 0.11
      smoothness: 0.0707
      epsilon: 1.65
      beta: 1
      neighbours: 5
      schedule: fast
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5741
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 40
      ranks.0: 37
      ridge: 1.63
      sparsity: 0.11
      smoothness: 0.0707
      epsilon: 1.65
      beta: 1
      neighbours: 5
      schedule: fast
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.26
    settings:
      kernels.names: [gaussian_0.4]
      landmarks.at_most: 40
      ranks.0: 37
      ridge: 1.63
      sparsity: 0.11
      smoothness: 0.0707
      epsilon: 1.65
      beta: 1
      neighbours: 5
      schedule: fast
  mlkrim [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.0236
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 79
      ranks.0: 3
      ridge: 92.7
      sparsity: 10.1
      smoothness: 8.79
      epsilon: 0.596
      beta: 2
      neighbours: 2
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9417
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 79
      ranks.0: 2
      ridge: 92.7
      sparsity: 2.5
      smoothness: 5.54
      epsilon: 0.596
      beta: 1
      neighbours: 2
      schedule: annealed
  mlkrim [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.091
    settings:
      kernels.names: [polynomial_1]
      landmarks.at_most: 65
      ranks.0: 20
      ridge: 52.0
      sparsity: 19.1
      smoothness: 0.0795
      epsilon: 7.53
      beta: 2
      neighbours: 9
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.0047
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 28
      ranks.0: 60
      ridge: 10.7
      sparsity: 7.46
      smoothness: 0.52
      epsilon: 1.87
      beta: 1
      neighbours: 4
      schedule: annealed
  mlkrim_ridge:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1749
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 52
      ranks.0: 79
      ridge: 2.1
      smoothness: 0.591
      epsilon: 0.152
      beta: 1
      neighbours: 11
      schedule: fast
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4786
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 43
      ranks.0: 15
      ridge: 3.31
      smoothness: 1.84
      epsilon: 0.0394
      beta: 1
      neighbours: 2
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9814
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 97
      ranks.0: 79
      ridge: 3.84
      smoothness: 0.0962
      epsilon: 2.1
      beta: 1
      neighbours: 7
      schedule: fast
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5776
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 97
      ranks.0: 79
      ridge: 3.84
      smoothness: 0.0962
      epsilon: 2.1
      beta: 1
      neighbours: 7
      schedule: fast
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.2673
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 97
      ranks.0: 79
      ridge: 3.84
      smoothness: 0.0962
      epsilon: 2.1
      beta: 1
      neighbours: 7
      schedule: fast
  mlkrim_ridge [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.0288
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 89
      ranks.0: 34
      ridge: 1.01
      smoothness: 0.362
      epsilon: 0.013
      beta: 1
      neighbours: 3
      schedule: fast
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9737
    settings:
      kernels.names: [gaussian_median]
      landmarks.at_most: 25
      ranks.0: 11
      ridge: 116.0
      smoothness: 3.41
      epsilon: 1.21
      beta: 1
      neighbours: 6
      schedule: fast
  mlkrim_ridge [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1305
    settings:
      kernels.names: [gaussian_0.2]
      landmarks.at_most: 37
      ranks.0: 2
      ridge: 32.0
      smoothness: 0.0347
      epsilon: 7.49
      beta: 2
      neighbours: 14
      schedule: annealed
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.0129
    settings:
      kernels.names: [gaussian_0.8]
      landmarks.at_most: 70
      ranks.0: 11
      ridge: 13.6
      smoothness: 0.536
      epsilon: 1.45
      beta: 1
      neighbours: 3
      schedule: fast
  mmf:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1374
    settings: {ranks.0: 22, ranks.1: 50, ridge: 0.0554, smoothness: 0.000628, epsilon: 2.82, beta: 2, neighbours: 3}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4912
    settings: {ranks.0: 85, ranks.1: 100, ridge: 3.1, smoothness: 0.878, epsilon: 0.416, beta: 1, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9836
    settings: {ranks.0: 89, ranks.1: 100, ridge: 3.1, smoothness: 0.648, epsilon: 0.621, beta: 1, neighbours: 4}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5798
    settings: {ranks.0: 89, ranks.1: 100, ridge: 3.1, smoothness: 0.648, epsilon: 0.621, beta: 1, neighbours: 4}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.2692
    settings: {ranks.0: 19, ranks.1: 100, ridge: 4.57, smoothness: 0.472, epsilon: 0.848, beta: 1, neighbours: 4}
  mmf [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.0496
    settings: {ranks.0: 37, ranks.1: 50, ridge: 0.05, smoothness: 0.00949, epsilon: 0.0572, beta: 1, neighbours: 6}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9408
    settings: {ranks.0: 48, ranks.1: 100, ridge: 0.05, smoothness: 0.00315, epsilon: 0.998, beta: 1, neighbours: 5}
  mmf [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1069
    settings: {ranks.0: 2, ranks.1: 50, ridge: 1.34, smoothness: 15.7, epsilon: 0.39, beta: 2, neighbours: 3}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9938
    settings: {ranks.0: 33, ranks.1: 50, ridge: 0.485, smoothness: 0.0775, epsilon: 0.448, beta: 1, neighbours: 2}
  nbp:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1339
    settings: {rank: 26, ridge: 36.2, sensor_rate: 38.6, step_rate: 0.1, smoothness: 8.55, epsilon: 0.721, beta: 1, neighbours: 3}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.4793
    settings: {rank: 43, ridge: 22.5, sensor_rate: 117.0, step_rate: 0.179, smoothness: 1.64, epsilon: 1.79, beta: 1, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9823
    settings: {rank: 44, ridge: 1.96, sensor_rate: 24.4, step_rate: 0.321, smoothness: 0.267, epsilon: 0.587, beta: 1, neighbours: 6}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.5783
    settings: {rank: 44, ridge: 1.96, sensor_rate: 24.4, step_rate: 0.321, smoothness: 0.267, epsilon: 0.587, beta: 1, neighbours: 6}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.2707
    settings: {rank: 46, ridge: 0.807, sensor_rate: 19.0, step_rate: 0.66, smoothness: 0.0219, epsilon: 0.208, beta: 1, neighbours: 7}
  nbp [search_seed=1]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.0929
    settings: {rank: 82, ridge: 3.99, sensor_rate: 56.2, step_rate: 173.0, smoothness: 4.2, epsilon: 0.258, beta: 1, neighbours: 2}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.9656
    settings: {rank: 82, ridge: 3.99, sensor_rate: 56.2, step_rate: 337.0, smoothness: 4.2, epsilon: 0.258, beta: 1, neighbours: 2}
  nbp [search_seed=2]:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.1229
    settings: {rank: 7, ridge: 20.1, sensor_rate: 0.407, step_rate: 30.1, smoothness: 1.91, epsilon: 0.132, beta: 1, neighbours: 4}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.02
    settings: {rank: 8, ridge: 7.15, sensor_rate: 0.121, step_rate: 30.4, smoothness: 2.06, epsilon: 0.748, beta: 1, neighbours: 2}
  seasonal:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.418
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.7159
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.1187
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.699
    settings: {harmonics: null, ridge: 0.1}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.3689
    settings: {harmonics: null, ridge: 0.1}
  spline:
  - level: 0.1
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 3.5181
    settings: {kind: pchip}
  - level: 0.2
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.7849
    settings: {kind: pchip}
  - level: 0.3
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 2.1557
    settings: {kind: pchip}
  - level: 0.4
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.7207
    settings: {kind: pchip}
  - level: 0.5
    trials: 90
    masks: 3
    sampler: dycors
    carried_on_from: 60
    score: 1.3832
    settings: {kind: pchip}
