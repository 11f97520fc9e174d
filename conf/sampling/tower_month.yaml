# A flux tower's anemometer is out for a month at a time, and with it all that it measures.
name: tower_month
domain: graph
_target_: runners.sampling.graph.Outages
ratio: 0.835
length: 1440  # half hours
sensors: [NEE, LE, H, Ustar]
