# A flux tower's anemometer is out for a day at a time, and with it all that it measures.
name: tower_day
domain: graph
_target_: runners.sampling.graph.Outages
ratio: 0.835
length: 48  # half hours
sensors: [NEE, LE, H, Ustar]
