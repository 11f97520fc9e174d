# @package _global_
# AQI-36's own gaps, each filled from the past alone, with default settings: read mae_hidden.
study: live
common:
  - dataset=aqi36_live
grids:
  - ['method=last_value,kalman']
  - [method=adaptive_live, seed=range(5)]  # the mask is fixed; the seed moves only the method
