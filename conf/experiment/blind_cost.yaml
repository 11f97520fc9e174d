# @package _global_
# What MultiL-KRIM loses without the truth, in every cell of the main and mri studies: its settings
# chosen on held-out data, and its defaults.
study: blind_cost
common:
  - use_tuned=held_out,false
  - seed=range(5)
grids:
  - ['dataset=sst,slp_atlantic', 'sampling=random,snapshots', 'sampling.ratio=0.1,0.2,0.3,0.4,0.5']
  - [dataset=pm25, sampling=random, 'sampling.ratio=0.1,0.2,0.3,0.4']
  - [dataset=pm25, sampling=snapshots, 'sampling.ratio=0.1,0.2,0.3,0.4,0.5']
  - ['dataset=dce,pincat,phantom_small', sampling=cartesian, sampling.acceleration=20]
  - ['dataset=dce,pincat,phantom_small', sampling=radial, sampling.acceleration=16]
