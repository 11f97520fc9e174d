# @package _global_
# The paper's sensitivity to d1 and the kernel. Add dataset=slp for global pressure.
study: sensitivity
common:
  - dataset=slp_atlantic
  - sampling.ratio=0.1
  - kernels=gaussian_0.2,gaussian_0.4,gaussian_0.8,polynomial_1,polynomial_2,polynomial_3,polynomial_4
  - method.ranks=[10],[20],[30],[40],[50],[60],[70]
  - seed=range(5)
