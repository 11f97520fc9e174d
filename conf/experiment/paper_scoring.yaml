# @package _global_
# The soft-data baselines scored as the paper's rows seem to be: on their raw output, in which the
# readings are smoothed too. The second variant is tuned for that score; the first is not, so
# give runners.tune "variant='raw output retuned'".
study: paper_scoring
tune: {trials: 90, tpe_trials: 60, sampler: dycors, final_masks: 3, from_parent: false}
common:
  - method=lrds,graphtrss
  - +method.keep_readings=false
  - variant='raw output','raw output retuned'
  - seed=range(20)
grids:
  - [dataset=sst, 'sampling=random,snapshots', 'sampling.ratio=0.1,0.2,0.3,0.4,0.5']
  - [dataset=pm25, sampling=random, 'sampling.ratio=0.1,0.2,0.3,0.4']
  - [dataset=pm25, sampling=snapshots, 'sampling.ratio=0.1,0.2,0.3,0.4,0.5']
