# @package _global_
# Everyday jobs on networks, with default settings: see docs/explanation/benchmarks.md.
study: networks
grids:
  # Several quantities at each station, with and without the positions.
  - [dataset=beijing_stations, 'method=adaptive,boosted_trees,kriging,linear', seed=range(3)]
  - [dataset=beijing_stations, dataset.placed=false, method=adaptive, seed=range(3)]
  # Fluxes that the weather drives.
  - [dataset=tharandt, 'sampling=tower_day,tower_week,tower_month', 'method=boosted_trees,mds', seed=range(10)]
  - [dataset=tharandt, 'sampling=tower_day,tower_week,tower_month', method=adaptive, method.estimate=mean, seed=range(10)]
  # Stations with no reading: in mountains, in one snapshot, and in a city.
  - [dataset=trentino_heat, sampling=stations, 'method=adaptive,kriging,inverse_distance', seed=range(20)]
  - [dataset=storm, sampling=stations, sampling.ratio=0.2, 'method=kriging,inverse_distance', seed=range(20)]
  - [dataset=storm, sampling=stations, sampling.ratio=0.2, method=adaptive, method.estimate=mean, seed=range(20)]
  - [dataset=aqi36_stations, 'sampling.key=seed1,seed2,seed3,seed4', 'method=adaptive,kriging,inverse_distance']
  # Sensors that fail at their peaks.
  - [dataset=aqi36, sampling=peaks, 'method=adaptive,boosted_trees,kriging,linear', seed=range(3)]
