# A Kalman filter on a VAR(1), from the past alone. The settings are explained in the class.
name: kalman
domain: graph
_target_: baselines.graph.live.Kalman
ridge: 20.0
root: true

search:
  ridge: {low: 0.1, high: 1000.0, log: true}
  root: {choices: [true, false]}
