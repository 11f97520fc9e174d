# @package _global_
# AQI-36 with half of the stations never seen, by the protocol of KITS (github.com/Sam1224/KITS).
defaults:
  - override /sampling: published

dataset:
  name: aqi36_stations
  _target_: runners.datasets.networks.air_quality_stations
  key: ${oc.select:sampling.key,null}
  truth_file:
    url: https://raw.githubusercontent.com/LMZZML/PriSTI/8ba37cc1a84cf706e767ae071101b3f02c921c9a/data/pm25/SampleData/pm25_ground.txt
    sha256: 8f77b738ae4c50621705a308e606e6229564ad7ad20358986bd6031355f0ab5f
  input_file:
    url: https://raw.githubusercontent.com/LMZZML/PriSTI/8ba37cc1a84cf706e767ae071101b3f02c921c9a/data/pm25/SampleData/pm25_missing.txt
    sha256: 3f991eab5bbc5e644e61360e6b71ce45179c86cf650b3bb9a53771d8f9953fe3
  sites_file:
    url: https://raw.githubusercontent.com/LMZZML/PriSTI/8ba37cc1a84cf706e767ae071101b3f02c921c9a/data/pm25/SampleData/pm25_latlng.txt
    sha256: a7423dafe4ecdec5ba04b4b6b047a53df1b9c04aed0a2957f1c698761715d7c1
  test_months: [3, 6, 9, 12]
