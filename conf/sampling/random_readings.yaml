# P1 as the authors' released code draws it: among the sensors that have a reading.
name: random_readings
domain: graph
_target_: runners.sampling.graph.Random
ratio: 0.3
among: readings
