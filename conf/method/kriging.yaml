# Ordinary kriging of each step. The settings are explained in the class.
name: kriging
domain: graph
_target_: baselines.graph.kriging.OrdinaryKriging
anisotropic: true

search:
  anisotropic: {choices: [true, false]}
