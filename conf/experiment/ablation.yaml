# @package _global_
# What each part of MultiL-KRIM contributes on graphs. Each variant is tuned on from the main
# study's settings, which the standard forms keep. On pm25 a trial is the mean of three masks.
study: ablation
tune: {trials: 45, final_masks: 3}
common:
  - sampling.ratio=0.1
  - seed=range(20)
grids:
  - [dataset=sst, 'method=mlkrim,mlkrim_ridge', tune.carry_on=true]
  - [dataset=sst, kernels=identity]
  - [dataset=sst, landmarks=shuffled]
  - [dataset=sst, method.smoothness=0, method.epsilon=0, method.beta=1, "variant='no Sobolev term'"]
  - [dataset=sst, kernels=all, 'method.ranks=[3]', "variant='M=7'"]
  - [dataset=sst, 'method.ranks=[16,30]', "variant='Q=3'"]
  - [dataset=pm25, 'method=mlkrim,mlkrim_ridge', tune.carry_on=true]
  - [dataset=pm25, tune.masks=3, kernels=identity]
  - [dataset=pm25, tune.masks=3, landmarks=shuffled]
  - [dataset=pm25, tune.masks=3, method.smoothness=0, method.epsilon=0, method.beta=1, "variant='no Sobolev term'"]
  - [dataset=pm25, tune.masks=3, kernels=all, 'method.ranks=[3]', "variant='M=7'"]
  - [dataset=pm25, tune.masks=3, 'method.ranks=[16,30]', "variant='Q=3'"]
