_target_: seasonal.Seasonal
applies_to: B
period: 12
weight: 10.0

search:
  weight: {low: 0.1, high: 1000.0, log: true}
