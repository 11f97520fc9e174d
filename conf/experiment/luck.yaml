# @package _global_
# The main study's search, made twice more on a sample of its cells, with other seeds and masks.
# The report takes the spread of the three outcomes as the luck of any tuned figure.
study: luck
tune: {trials: 90, tpe_trials: 60, sampler: dycors, final_masks: 3}
common:
  - method=mlkrim,mlkrim_ridge,nbp,mmf,kgl,krg,lrds,graphtrss
  - +method.search_seed=1,2
  - sampling=random,snapshots
  - seed=range(10)
grids:
  - [dataset=sst, 'sampling.ratio=0.1,0.3']
  - [dataset=pm25, 'sampling.ratio=0.1,0.3', tune.masks=3]
  - [dataset=slp_atlantic, sampling.ratio=0.1]
