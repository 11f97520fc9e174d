# KRIM: KRIM[S] as it stands, KRIM[M] with kernels=all. The settings are explained in the class.
name: krim
domain: mri
_target_: baselines.mri.krim.KRIM
schedule: fast
max_iterations: 50
tolerance: null
navigator: ${navigator}
landmarks: ${landmarks}
spread: 2.0
temporal_weight: 1.0  # 0 leaves temporal sparsity out
threshold: 0.015
first_threshold: 0.1
kernels: ${kernels}
rank: 8
prestep_sparsity: 0.01
sparsity: 1.0e-3
bound: 1.0

_replay_: {tolerance: 0.02}  # with seven kernels, rounding alone moves its error by up to 1.2%

search:
  rank: {low: 1, high: 32, log: true}
  sparsity: {low: 1.0e-5, high: 0.5, log: true}
  bound: {low: 0.02, high: 5.0, log: true}
  threshold: {low: 0.001, high: 0.2, log: true}
  temporal_weight: {low: 0.05, high: 16.0, log: true}
  kernels.names:
    choices: [[gaussian_median], [gaussian_0.2], [gaussian_0.4], [gaussian_0.8],
              [polynomial_1], [polynomial_2], [polynomial_3], [polynomial_4]]
  max_iterations: {choices: [50, 300]}  # 300 are enough to converge, but stopping early can help
