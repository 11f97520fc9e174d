# MultiL-KRIM for dynamic MRI. The settings are explained in the class.
name: mlkrim
domain: mri
_target_: mlkrim.mri.multilkrim.MRIMultiLKRIM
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
penalty: ${penalty}
ranks: [12]  # for each kernel
sparsity: 1.0e-3
ridge: 3.0e-3
constrained: true
factor_model: true  # false leaves only temporal sparsity

search:
  ranks.0: {low: 1, high: 50, log: true}
  ridge: {low: 2.0e-4, high: 3.0, log: true}
  threshold: {low: 0.001, high: 0.2, log: true}
  temporal_weight: {low: 0.05, high: 16.0, log: true}
  kernels.names:
    choices: [[gaussian_median], [gaussian_0.2], [gaussian_0.4], [gaussian_0.8],
              [polynomial_1], [polynomial_2], [polynomial_3], [polynomial_4]]
  max_iterations: {choices: [300]}  # enough to converge
