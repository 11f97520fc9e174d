# @package _global_
# `dce` as a scanner gives it.
# The settings are explained in the function.
defaults:
  - override /domain: mri
  - override /sampling: cartesian

dataset:
  name: dce_scan
  _target_: runners.datasets.scanner.scanned
  series:
    _target_: runners.datasets.mri.from_mat
    file:
      url: https://raw.githubusercontent.com/frankong/multi_scale_low_rank/a4cc6b9cdb13acf45e280b9c2c439317f84e9081/matlab/data/dce_mri.mat
      sha256: ddb07307b3a14671ffb78e529133d6444a0e69573b5d2a22428b3d43ceea3302
    variable: "Y"
  size: [96, 64]
  frames: 16
  margin: 4
  coils: 8
  snr: 30
  correlated: false
  fold: 0
  offset: 0
  true_maps: false
  fine: 1
  delay: null
  spikes: 0
