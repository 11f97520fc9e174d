_target_: lagged.Lagged
lag: 12

search:
  lag: {choices: [1, 6, 12]}
