# @package _global_
# `pincat` as a scanner gives it.
# The settings are explained in the function.
defaults:
  - override /domain: mri
  - override /sampling: cartesian

dataset:
  name: pincat_scan
  _target_: runners.datasets.scanner.scanned
  series:
    _target_: runners.datasets.mri.from_mat
    file:
      url: https://raw.githubusercontent.com/kgilman/TOUCAN/ef8329ef10ab0ff6cdf84cbaa0586c7e3ed8ac73/Datasets/mri_data/aperiodic_pincat.mat
      sha256: 32d89c88aa5306ff136811c61fdab51700e02feaa5b6976b23f501051617f570
    variable: new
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
