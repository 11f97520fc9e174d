# @package _global_
# The brightest plane of a 3-D carbon-13 series, under-sampled fourfold on the scanner (Larson lab, UCSF).
defaults:
  - override /domain: mri
  - override /sampling: hidden_lines

dataset:
  name: lactate
  _target_: runners.datasets.real_scans.scan
  file:
    url: https://raw.githubusercontent.com/LarsonLab/hyperpolarized-mri-toolbox/89ee5e8ac65e3183824e2a3d6bc167d35a51d0d8/reconstruction/Local%20Low%20Rank%20plus%20Sparse/Datasets/kspace_lactate_prospective.mat
    sha256: b73eb90ec8d373ee0abdeec4851299981a3e4ced6253cc39995f85bf495d607f
  axes: xypt
