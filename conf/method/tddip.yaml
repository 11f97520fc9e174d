# Time-dependent deep image prior, at its published size. Needs the `tddip` extra.
name: tddip
domain: mri
_target_: baselines.mri.tddip.TDDIP
channels: 128
steps: 10000
learning_rate: 1.0e-3
beats: null  # turns of the helix; by default, counted in the navigators
bfloat16: false
# +method.hidden_units=256 narrows the dense layers.

_replay_: {tolerance: 0.02, miniature: {steps: 5}}  # training magnifies rounding, and is slow
