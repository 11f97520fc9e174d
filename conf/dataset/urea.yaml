# @package _global_
# In-vivo hyperpolarised carbon-13, fully sampled (Larson lab, UCSF).
defaults:
  - override /domain: mri
  - override /sampling: cartesian

dataset:
  name: urea
  _target_: runners.datasets.real_scans.scan
  file:
    url: https://raw.githubusercontent.com/LarsonLab/hyperpolarized-mri-toolbox/89ee5e8ac65e3183824e2a3d6bc167d35a51d0d8/reconstruction/Local%20Low%20Rank%20plus%20Sparse/Datasets/t2mapping_urea_retrospective_data.mat
    sha256: 17a16e663eef23faf479edbb3cf9120c108aeb7bfa3e71170262bc85f6208535
  axes: xyt
