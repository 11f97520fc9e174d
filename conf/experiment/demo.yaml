# @package _global_
# What `make demo` runs: MultiL-KRIM and its closest simple rival. Each run chooses its settings
# without the truth.
study: demo
common:
  - dataset=sst,pm25
  - method=mlkrim,graphtrss
  - sampling=random,snapshots
  - sampling.ratio=0.1,0.3
  - seed=range(20)
