# @package _global_
# What the factor model and temporal sparsity each contribute. Each variant is tuned on its own.
study: mri_ablation
common:
  - dataset=dce,pincat,phantom_small
  - sampling=radial
  - sampling.acceleration=16
  - seed=range(3)
  - tune.trials=25
  - tune.from_parent=false
grids:
  - []
  - [method.factor_model=false, "method.ranks=[1]", method.ridge=0, "variant='no factor model'"]
  - [method.temporal_weight=0, method.threshold=0, "variant='no temporal sparsity'"]
