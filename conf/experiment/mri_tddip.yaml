# @package _global_
# The paper's four sizes of TDDIP. Each has about its number of weights at 408 x 408.
# Steps and images are what a CPU allows: add dataset=phantom method.steps=10000 for more.
study: mri_tddip
common:
  - dataset=phantom_small
  - sampling=radial
  - sampling.acceleration=16
  - method=tddip
  - method.steps=4000
grids:
  - [method.channels=156, "variant='size 1'"]
  - [method.channels=137, "variant='size 2'"]
  - [method.channels=51, +method.hidden_units=256, "variant='size 3'"]
  - [method.channels=38, +method.hidden_units=256, "variant='size 4'"]
