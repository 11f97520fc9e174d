# Any imputer of PyPOTS. Needs the `pypots` extra. The settings are explained in the class.
name: pypots
domain: graph
_target_: baselines.graph.pypots.PyPOTS
model: SAITS
options: {}  # such as +method.options.d_model=256
window: 24
epochs: 1000
patience: 10

_replay_: {tolerance: 0.02, miniature: {epochs: 1}}  # training magnifies rounding, and is slow
