# This project's extension, not the paper's method. Nothing here is tuned to a data set:
# `iterations` is the effort, and the rest are there to switch parts off.
name: adaptive
domain: mri
_target_: mlkrim.mri.adaptive.AdaptiveMRI
iterations: 80
kernels: [temporal, spatial, motion]
momentum: 0.8  # 0 is off
feedback: true
anneal: true
estimate_noise: true
keep_samples: true

_replay_: {tolerance: 0.005}  # rounding can change which patches match
