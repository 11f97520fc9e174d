# @package _global_
# The paper's main graph study: every method, pattern and ratio.
study: main
tune: {trials: 90, tpe_trials: 60, sampler: dycors, final_masks: 3}
common:
  - method=mlkrim,mlkrim_ridge,nbp,mmf,kgl,krg,lrds,graphtrss,linear,spline,seasonal,knn,iterative,adaptive
  - sampling=random,snapshots
  - sampling.ratio=0.1,0.2,0.3,0.4,0.5
  - seed=range(20)
grids:
  - [dataset=sst]
  # Its masks differ most from each other, so every trial is averaged over three.
  - [dataset=pm25, sampling=random, 'sampling.ratio=0.1,0.2,0.3,0.4', tune.masks=3]
  - [dataset=pm25, sampling=snapshots, tune.masks=3]
  - [dataset=slp_atlantic]
