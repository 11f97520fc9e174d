# @package _global_
# Your own table of sensor readings. The settings are the flags of `mlkrim impute`.
use_tuned: auto  # held_out, until you tune it
dataset:
  name: file
  _target_: runners.datasets.own_file.from_table
  path: null
  coords: null
  adjacency: null
  na: []
  ignore: []
  transpose: false
  header: null
  time: null
  sensor: null
  value: null
  date_order: null
  timezone: null
  decimal: null
  delimiter: null
  encoding: null
  sheet: null
