# @package _global_
# The search of the mri study, made twice more with other seeds and masks.
study: mri_luck
common:
  - dataset=dce,pincat,phantom_small
  - method=mlkrim,krim,bilmdm,ps_sparse,storm,lrtc_tv
  - +method.search_seed=1,2
  - seed=range(3)
  - tune.trials=25
grids:
  - [sampling=cartesian, sampling.acceleration=20]
  - [sampling=radial, sampling.acceleration=16]
