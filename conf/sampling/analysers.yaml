# One analyser of a station is out for a day, while its other quantities go on.
name: analysers
domain: graph
_target_: runners.sampling.graph.Outages
ratio: 0.9
length: 24  # hours
sensors: [PM2.5, NO2, O3]
together: false
