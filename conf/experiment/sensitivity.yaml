# @package _global_
# The paper's sensitivity to d1 and the kernel. Add dataset=slp for global pressure.
# Each kernel takes the other settings that were tuned for it in the `kernels` experiment.
study: sensitivity
common:
  - dataset=slp_atlantic
  - sampling.ratio=0.1
  - landmarks.at_most=70
  - method.ranks=[10],[20],[30],[40],[50],[60],[70]
  - seed=range(5)
grids:
  - ['kernels=gaussian_0.8,polynomial_1,polynomial_2,polynomial_3,polynomial_4']
  - [kernels=gaussian_median, 'kernels.width=0.5,1,2']
