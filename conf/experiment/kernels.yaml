# @package _global_
# What the kernel brings. Each variant is tuned on from the main study's settings.
# All have 70 landmarks, so that none caps d1 in the `sensitivity` experiment.
study: kernels
tune: {trials: 45, final_masks: 3}
common:
  - landmarks.at_most=70
  - sampling.ratio=0.1
  - seed=range(20)
grids:
  - ['dataset=sst,slp_atlantic', 'kernels=identity,gaussian_0.8,polynomial_1,polynomial_2,polynomial_3,polynomial_4']
  - ['dataset=sst,slp_atlantic', kernels=gaussian_median, 'kernels.width=0.5,1,2']
  - [dataset=pm25, tune.masks=3, 'kernels=identity,gaussian_0.8,polynomial_1,polynomial_2,polynomial_3,polynomial_4']
  - [dataset=pm25, tune.masks=3, kernels=gaussian_median, 'kernels.width=0.5,1,2']
