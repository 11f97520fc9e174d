_target_: laplace.Laplace
width: 1.0

search:
  width: {low: 0.05, high: 10.0, log: true}
