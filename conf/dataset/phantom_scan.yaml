# @package _global_
# The generated cine as a scanner gives it.
# The settings are explained in the function.
defaults:
  - override /domain: mri
  - override /sampling: cartesian

dataset:
  name: phantom_scan
  _target_: runners.datasets.scanner.scanned
  series:
    _target_: runners.datasets.phantom.cine
    height: 192
    width: 192
    frames: 48
    noise: 0
  size: [96, 96]
  frames: 24
  margin: 0
  coils: 8
  snr: 30
  correlated: false
  fold: 0
  offset: 0
  true_maps: false
  fine: 1
  delay: null
  spikes: 0
