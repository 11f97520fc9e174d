# @package _global_
# What the kernel brings. Each variant is tuned on its own, with the budget of the main study.
study: kernels
tune: {trials: 90, sampler: dycors, final_masks: 3}
common:
  - sampling.ratio=0.1
  - seed=range(20)
grids:
  - ['dataset=sst,slp_atlantic', 'kernels=identity,gaussian_0.8,polynomial_1,polynomial_2,polynomial_3,polynomial_4']
  - ['dataset=sst,slp_atlantic', kernels=gaussian_median, 'kernels.width=0.5,1,2']
  - [dataset=pm25, tune.masks=3, 'kernels=identity,gaussian_0.8,polynomial_1,polynomial_2,polynomial_3,polynomial_4']
  - [dataset=pm25, tune.masks=3, kernels=gaussian_median, 'kernels.width=0.5,1,2']
