# Indoor temperatures at 52 sensors, with their graph and no positions
# (Intel Berkeley Research Lab; Castro-Correa et al. 2024).
name: intel_lab
_target_: runners.datasets.graph.from_hdf
file:
  url: https://raw.githubusercontent.com/jcastro295/GegenGNN/d41f1dd5607bd3ef9b3af6e7370a2d10c86a6d6f/data/polynomial/intel_dataset/dataset.hdf
  sha256: 7fbd669550ebfb5465d42a44ed57e3be2bb24e158452d69a1ac556b35ec591e3
  name: intel_lab.hdf
