# @package _global_
# The paper's two MRI tables. The bracketed forms have the paper's inner sizes, but for 'any d'.
study: mri
common:
  - dataset=dce,pincat,phantom_small
  - seed=range(10)
  - tune.trials=25
  - tune.from_parent=false  # each form is a rival, with the same budget
grids:
  - [sampling=cartesian, sampling.acceleration=20, "method=mlkrim,krim,bilmdm,ps_sparse,storm,zero_filled,adaptive"]
  - [sampling=cartesian, sampling.acceleration=20, kernels=all, "method.ranks=[8]", "variant='M=7 Q=2'"]
  - [sampling=cartesian, sampling.acceleration=20, "method.ranks=[2,8]", "variant='M=1 Q=3'"]
  - [sampling=cartesian, sampling.acceleration=20, kernels=all, "method.ranks=[2,8]", "variant='M=7 Q=3'"]
  - [sampling=cartesian, sampling.acceleration=20, method=krim, kernels=all, method.rank=8, "variant='M=7'"]
  - [sampling=cartesian, sampling.acceleration=20, method=krim, kernels=all, "variant='M=7 any d'"]
  - [sampling=cartesian, sampling.acceleration=20, method=lrtc_tv]
  - [sampling=radial, sampling.acceleration=16, "method=mlkrim,krim,bilmdm,ps_sparse,storm,zero_filled,adaptive"]
  - [sampling=radial, sampling.acceleration=16, kernels=all, "method.ranks=[8]", "variant='M=7 Q=2'"]
  - [sampling=radial, sampling.acceleration=16, "method.ranks=[2,8]", "variant='M=1 Q=3'"]
  - [sampling=radial, sampling.acceleration=16, kernels=all, "method.ranks=[2,8]", "variant='M=7 Q=3'"]
  - [sampling=radial, sampling.acceleration=16, method=krim, kernels=all, method.rank=8, "variant='M=7'"]
  - [sampling=radial, sampling.acceleration=16, method=krim, kernels=all, "variant='M=7 any d'"]
  - [sampling=radial, sampling.acceleration=16, method=lrtc_tv]
  # Radial only, as in the paper. A small network, so that it trains in a few minutes on one core.
  - - sampling=radial
    - sampling.acceleration=16
    - method=tddip
    - method.channels=32
    - method.steps=4000
    - variant='32 channels'
    - seed=0
