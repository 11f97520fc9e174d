# @package _global_
# The paper's run-time table: part of the main study. Add dataset=slp for global pressure.
study: runtime
common:
  - dataset=slp_atlantic
  - method=mlkrim,lrds
  - sampling=random,snapshots
  - sampling.ratio=0.1,0.2,0.3,0.4,0.5
  - seed=range(20)
