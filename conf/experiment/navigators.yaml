# @package _global_
# The paper's navigator table. Navigators act only through K, so it is held far from the identity.
# Each variant is tuned on from the main study's settings.
study: navigators
tune: {trials: 45, final_masks: 3}
common:
  - kernels=gaussian_median
  - navigator=snapshots,profiles,patches,windows
  - seed=range(20)
grids:
  - [dataset=sst, 'sampling.ratio=0.1,0.2,0.3,0.4,0.5']
  - [dataset=pm25, tune.masks=3, 'sampling.ratio=0.1,0.2,0.3,0.4']
