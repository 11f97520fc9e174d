# @package _global_
# Ten quantities at five of Beijing's stations in 2015 (Zhang et al. 2017). Positions are approximate.
defaults:
  - override /sampling: analysers

dataset:
  name: beijing_stations
  _target_: runners.datasets.networks.air_stations
  quantities: [PM2.5, NO2, O3, PM10, SO2, CO, TEMP, PRES, DEWP, WSPM]
  year: 2015
  placed: true  # whether methods are told the positions
  stations:
    - position: [39.929, 116.417]
      file:
        url: https://raw.githubusercontent.com/Peiris94-dev/Beijing-Multi-Site-Air-Quality-Analysis/0aa46c055fcca7da49ebac9329435ffe674b74c3/PRSA_Data_Dongsi_20130301-20170228.csv
        sha256: 9c0020214425e5ee2a64d42f97a1f632e1d8f6b53ad50edd85a686cc7999f27e
    - position: [39.929, 116.339]
      file:
        url: https://raw.githubusercontent.com/Peiris94-dev/Beijing-Multi-Site-Air-Quality-Analysis/0aa46c055fcca7da49ebac9329435ffe674b74c3/PRSA_Data_Guanyuan_20130301-20170228.csv
        sha256: 59390fee3b032597b387491f5230e7edb90a8558e30217ebd6d9befbe669fbf9
    - position: [39.987, 116.287]
      file:
        url: https://raw.githubusercontent.com/Peiris94-dev/Beijing-Multi-Site-Air-Quality-Analysis/0aa46c055fcca7da49ebac9329435ffe674b74c3/PRSA_Data_Wanliu_20130301-20170228.csv
        sha256: 0b1a6d754a07f0def2f55434ddfa3870dcd0063b7f766a6f66b6c11bb05a377a
    - position: [40.217, 116.23]
      file:
        url: https://raw.githubusercontent.com/Peiris94-dev/Beijing-Multi-Site-Air-Quality-Analysis/0aa46c055fcca7da49ebac9329435ffe674b74c3/PRSA_Data_Changping_20130301-20170228.csv
        sha256: a2e21402a6d95fb7043f87959e6e3dcbecb957aac356a6f8028a85b047c772e7
    - position: [40.127, 116.655]
      file:
        url: https://raw.githubusercontent.com/Peiris94-dev/Beijing-Multi-Site-Air-Quality-Analysis/0aa46c055fcca7da49ebac9329435ffe674b74c3/PRSA_Data_Shunyi_20130301-20170228.csv
        sha256: 520b59e4ead3b0cfe7f1ed673e30275de8441e999db6f413d5172d2277b8c15a
