# @package _global_
# One frame of a phantom, by 16 coils (the Pulseq project). It needs the `siemens` extra.
defaults:
  - override /domain: mri
  - override /sampling: calibrated

dataset:
  name: siemens_phantom
  _target_: runners.datasets.real_scans.scan
  file:
    url: https://raw.githubusercontent.com/pulseq/MR-Physics-with-Pulseq/446ac401ff5b2e1ab4ca5a6d36fc7434a83afd99/tutorials/04_hardware_and_imprefections/data/2024-02-06-160052.dat
    sha256: 842c36ce3d40b716c4a8dd152c65ec3973136d076614132fd0395205ce3f3aa1
  axes: null
