# @package _global_
# The paper's own solver, at the settings that the main study tuned for ours. It is slow.
study: algorithm1
common:
  - dataset=sst,pm25
  - method.schedule=paper
  - variant='Algorithm 1'
  - sampling=random,snapshots
  - sampling.ratio=0.1,0.3
  - seed=range(5)
