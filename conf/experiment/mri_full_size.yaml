# @package _global_
# The paper's two MRI tables at its size, 408 x 408 x 360. Add device=cuda: on two cores a run
# takes minutes, and TDDIP far longer. Add dataset=mrxcat for your own copy.
study: mri_full_size
common:
  - dataset=phantom
  - seed=range(5)
  - tune.trials=15
  - tune.from_parent=false  # each form is a rival, with the same budget
  - tune.leave=[kernels.names,max_iterations]  # too many settings for so few trials
grids:
  - [sampling=cartesian, sampling.acceleration=20, "method=mlkrim,krim,bilmdm,ps_sparse,storm,lrtc_tv,zero_filled,adaptive"]
  - [sampling=cartesian, sampling.acceleration=20, kernels=all, "method.ranks=[8]", "variant='M=7 Q=2'"]
  - [sampling=cartesian, sampling.acceleration=20, "method.ranks=[2,8]", "variant='M=1 Q=3'"]
  - [sampling=cartesian, sampling.acceleration=20, kernels=all, "method.ranks=[2,8]", "variant='M=7 Q=3'"]
  - [sampling=cartesian, sampling.acceleration=20, method=krim, kernels=all, method.rank=8, "variant='M=7'"]
  - [sampling=radial, sampling.acceleration=16, "method=mlkrim,krim,bilmdm,ps_sparse,storm,lrtc_tv,zero_filled,adaptive"]
  - [sampling=radial, sampling.acceleration=16, kernels=all, "method.ranks=[8]", "variant='M=7 Q=2'"]
  - [sampling=radial, sampling.acceleration=16, "method.ranks=[2,8]", "variant='M=1 Q=3'"]
  - [sampling=radial, sampling.acceleration=16, kernels=all, "method.ranks=[2,8]", "variant='M=7 Q=3'"]
  - [sampling=radial, sampling.acceleration=16, method=krim, kernels=all, method.rank=8, "variant='M=7'"]
  # Radial only, as in the paper, and at its authors' size.
  - [sampling=radial, sampling.acceleration=16, method=tddip, seed=0]
