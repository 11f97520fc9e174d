# Boosted trees on the other sensors and the time. The settings are explained in the class.
name: boosted_trees
domain: graph
_target_: baselines.graph.boosted_trees.BoostedTrees
day: null
drivers: 12
max_iter: 200
learning_rate: 0.05
min_samples_leaf: 40

search:
  drivers: {low: 2, high: 40, log: true}
  learning_rate: {low: 0.01, high: 0.3, log: true}
  min_samples_leaf: {low: 3, high: 100, log: true}
