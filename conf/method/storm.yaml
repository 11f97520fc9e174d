# Smoothness regularisation on manifolds. The settings are explained in the class.
name: storm
domain: mri
_target_: baselines.mri.storm.SToRM
smoothness: 0.01
neighbours: 5
width: 1.0
time_link: 0.1
max_iterations: 30
tolerance: 1.0e-6

_replay_: {tolerance: 0.005}  # conjugate gradients that stop at their limit magnify rounding

search:
  smoothness: {low: 1.0e-4, high: 0.5, log: true}
  neighbours: {low: 2, high: 16, log: true}
  width: {low: 0.3, high: 4.0, log: true}
  time_link: {low: 1.0e-3, high: 2.0, log: true}
