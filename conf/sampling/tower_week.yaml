# A flux tower's anemometer is out for a week at a time, and with it all that it measures.
name: tower_week
domain: graph
_target_: runners.sampling.graph.Outages
ratio: 0.835
length: 336  # half hours
sensors: [NEE, LE, H, Ustar]
