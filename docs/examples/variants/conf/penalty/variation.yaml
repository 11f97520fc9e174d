_target_: variation.Variation
applies_to: X
corner: 0.1
weight: 0.01

search:
  weight: {low: 1.0e-4, high: 1.0, log: true}
