# @package _global_
# What `make demo` runs: MultiL-KRIM and its closest simple rival. Each run chooses its settings
# without the truth.
study: demo
use_tuned: held_out
common:
  - dataset=sst,pm25
  - method=mlkrim,graphtrss
  - sampling=random,snapshots
  - sampling.ratio=0.2,0.4
  - seed=range(5)
