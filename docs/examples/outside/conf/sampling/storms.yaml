name: storms
domain: graph
_target_: storms.Storms
ratio: 0.8
