# Low-rank tensor completion with total variation. The settings are explained in the class.
name: lrtc_tv
domain: mri
_target_: baselines.mri.lrtc_tv.LRTCTV
spatial_rank: 0.01
spatial_variation: 0.04
temporal_variation: 0.2
step: 0.15
max_iterations: 50
tolerance: 1.0e-4

search:
  spatial_rank: {low: 1.0e-5, high: 0.1, log: true}
  spatial_variation: {low: 5.0e-3, high: 8.0, log: true}
  temporal_variation: {low: 0.03, high: 8.0, log: true}
  step: {low: 0.05, high: 10.0, log: true}
  max_iterations: {choices: [50, 300]}  # 300 are enough to converge, but stopping early can help
