# The day's highest temperature at Trentino's stations, with their heights (Cordano and Eccel, RMAWGEN).
name: trentino_heat
_target_: runners.datasets.networks.mountain_weather
file:
  url: https://raw.githubusercontent.com/cran/RMAWGEN/96343288a6a5507bd993d3329c080f00d6785761/data/trentino.rda
  sha256: 768bbcd3025e4ef99b043b5fcff2d8db870aae5dc3c9523a85524040f7fbe125
quantity: TEMPERATURE_MAX
year: 2000
