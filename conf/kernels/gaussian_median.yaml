# A Gaussian whose width follows the landmarks' distances: see kernels.width.
defaults: [gaussian]
names: [gaussian_median]
