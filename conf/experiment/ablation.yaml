# @package _global_
# What each part of MultiL-KRIM contributes on graphs. Each variant is tuned on its own.
study: ablation
tune: {trials: 90, sampler: dycors, final_masks: 3}
common:
  - dataset=sst,pm25
  - sampling.ratio=0.1
  - seed=range(20)
grids:
  - ['method=mlkrim,mlkrim_ridge']
  - [kernels=identity]
  - [method.smoothness=0, method.epsilon=0, method.beta=1, "variant='no Sobolev term'"]
  - [kernels=all, 'method.ranks=[3]', "variant='M=7'"]
  - ['method.ranks=[16,30]', "variant='Q=3'"]
