# @package _global_
# The paper's landmark table, and a control. Landmarks act only through K, so it is held far from
# the identity. Each variant is tuned on from the main study's settings.
study: landmarks
tune: {trials: 45, final_masks: 3}
common:
  - kernels=gaussian_median
  - landmarks=maxmin,kmeans,fuzzy_cmeans,shuffled
  - seed=range(20)
grids:
  - [dataset=sst, 'sampling.ratio=0.1,0.2,0.3,0.4,0.5']
  - [dataset=pm25, tune.masks=3, 'sampling.ratio=0.1,0.2,0.3,0.4']
