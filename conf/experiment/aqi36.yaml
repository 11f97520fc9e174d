# @package _global_
# The standard AQI-36 protocol, with default settings: read mae_hidden.
study: aqi36
common:
  - dataset=aqi36
grids:
  - ['method=mlkrim,mmf,lrds,graphtrss,linear,spline,seasonal,knn,iterative,kriging,boosted_trees']
  - [method=adaptive, seed=range(5)]  # the mask is fixed; the seed moves only the method
  - [method=adaptive, method.draws=100]  # for CRPS
