# Generated, not measured: one skewed snapshot, as a storm's rain is.
name: storm
_target_: runners.datasets.networks.storm
sites: 500
seed: 0
