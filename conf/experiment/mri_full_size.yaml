# @package _global_
# The paper's size, 408 x 408 x 360, with default settings. Add dataset=mrxcat for your own copy.
study: mri_full_size
common:
  - dataset=phantom
grids:
  - [sampling=cartesian, sampling.acceleration=20, "method=mlkrim,krim,bilmdm,ps_sparse,storm,lrtc_tv,zero_filled,adaptive"]
  - [sampling=cartesian, sampling.acceleration=20, kernels=all, "method.ranks=[8]", "variant='M=7 Q=2'"]
  - [sampling=cartesian, sampling.acceleration=20, "method.ranks=[2,8]", "variant='M=1 Q=3'"]
  - [sampling=cartesian, sampling.acceleration=20, kernels=all, "method.ranks=[2,8]", "variant='M=7 Q=3'"]
  - [sampling=cartesian, sampling.acceleration=20, method=krim, kernels=all, "variant='M=7'"]
  - [sampling=radial, sampling.acceleration=16, "method=mlkrim,krim,bilmdm,ps_sparse,storm,lrtc_tv,zero_filled,adaptive"]
  - [sampling=radial, sampling.acceleration=16, kernels=all, "method.ranks=[8]", "variant='M=7 Q=2'"]
  - [sampling=radial, sampling.acceleration=16, "method.ranks=[2,8]", "variant='M=1 Q=3'"]
  - [sampling=radial, sampling.acceleration=16, kernels=all, "method.ranks=[2,8]", "variant='M=7 Q=3'"]
  - [sampling=radial, sampling.acceleration=16, method=krim, kernels=all, "variant='M=7'"]
  # The smallest of the paper's networks.
  - - sampling=radial
    - sampling.acceleration=16
    - method=tddip
    - method.channels=38
    - +method.hidden_units=256
    - method.steps=4000
    - variant='size 4'
