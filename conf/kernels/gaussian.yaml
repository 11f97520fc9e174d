# One kernel. For any other set: 'kernels.names=[gaussian_0.2,polynomial_2]'.
_target_: mlkrim.kernels.Kernels
names: [gaussian_0.8]
printed_gaussian: false
width: 1.0  # of gaussian_median, in median distances between landmarks
