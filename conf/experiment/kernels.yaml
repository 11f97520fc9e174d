# @package _global_
# What the kernel brings. Each variant is tuned on its own.
study: kernels
tune: {trials: 90, sampler: dycors, final_masks: 3}
common:
  - dataset=sst,pm25,slp_atlantic
  - sampling.ratio=0.1
  - seed=range(20)
grids:
  - ['kernels=identity,gaussian_0.8,polynomial_1,polynomial_2,polynomial_3,polynomial_4']
  - [kernels=gaussian_median, 'kernels.width=0.5,1,2']
