_target_: leverage.Leverage
at_most: 70
directions: 10

search:
  at_most: {low: 20, high: 200, log: true}
  directions: {low: 2, high: 40, log: true}
