# @package _global_
# K-space from scanners. BART must be on the PATH.
study: mri_real
common:
  - method=mlkrim,krim,bilmdm,ps_sparse,storm,lrtc_tv,bart,zero_filled,adaptive
  - seed=range(10)
  - tune.trials=25
  - tune.from_parent=false  # each form is a rival, with the same budget
grids:
  - [dataset=urea, sampling.acceleration=4]
  - [dataset=hp001]
  # The others need navigator lines, and this scan has none.
  - [dataset=lactate, 'method=lrtc_tv,bart,zero_filled,adaptive']
  # The others learn from a series, and this is one frame.
  - [dataset=siemens_phantom, 'method=lrtc_tv,zero_filled,adaptive']
  - [dataset=siemens_phantom, method=bart, method.regulariser=wavelet]
  # A small network, so that it trains in a few minutes on one core.
  - [dataset=urea, sampling.acceleration=4, method=tddip, method.channels=32, method.steps=4000, "variant='32 channels'", seed=0]
