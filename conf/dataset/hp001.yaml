# @package _global_
# In-vivo hyperpolarised carbon-13, under-sampled twofold on the scanner (Larson lab, UCSF).
defaults:
  - override /domain: mri
  - override /sampling: hidden_lines

dataset:
  name: hp001
  _target_: runners.datasets.real_scans.scan
  file:
    url: https://raw.githubusercontent.com/LarsonLab/hyperpolarized-mri-toolbox/89ee5e8ac65e3183824e2a3d6bc167d35a51d0d8/reconstruction/Local%20Low%20Rank%20plus%20Sparse/Datasets/t2mapping_HP001_prospective_data.mat
    sha256: 97c72e54ed42d7e6c8278bdb0783aef74e8b1dc88de31bfa178cbef27beb304b
  axes: xyt
