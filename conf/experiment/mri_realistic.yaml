# @package _global_
# Scans as a scanner gives them: noisy, and without their maps. Nothing of ours is tuned.
study: mri_realistic
common:
  - use_tuned=false
  - seed=0
grids:
  # The true maps are only the yardstick for the estimated ones.
  - - method=adaptive
    - dataset=dce_scan,pincat_scan,phantom_scan
    - sampling.acceleration=4
    - dataset.true_maps=false,true
  - [method=adaptive, dataset=dce_scan, sampling=lattice, "dataset.true_maps=false,true"]
  - [method=adaptive, dataset=pincat_scan, sampling.acceleration=4, dataset.margin=0]
  - [method=adaptive, dataset=dce_scan, sampling.acceleration=4, dataset.fold=0.33]
  - [method=adaptive, dataset=pincat_scan, sampling.acceleration=4, dataset.offset=-16]
  - [method=adaptive, dataset=pincat_scan, sampling.acceleration=4, dataset.correlated=true, dataset.snr=20]
  # Samples that do not follow the model: from a finer grid, and then with spikes or delays.
  - [method=adaptive, dataset=pincat_scan, sampling.acceleration=4, dataset.fine=1.5, "dataset.spikes=0,3"]
  - [method=adaptive, dataset=pincat_scan, sampling=golden_angle, dataset.fine=1.5, "dataset.delay=null,[0.5,0.25,0.1]"]
  - - method=adaptive,mlkrim,ps_sparse,zero_filled
    - dataset=pincat_scan
    - dataset.size=[96,96]
    - sampling=golden_angle,spiral
  # BART, which must be on the PATH, with the best settings that `runners.bench scan` found.
  - [method=bart, dataset=pincat_scan, sampling.acceleration=4, dataset.margin=0, method.weight=0.001, method.block=6, method.sets=2, method.threshold=0.0003]
  - [method=bart, dataset=dce_scan, sampling.acceleration=4, dataset.fold=0.33, method.weight=0.001, method.sets=2, method.crop=0]
  - [method=bart, dataset=pincat_scan, "dataset.size=[96,96]", sampling=golden_angle, method.weight=0.0003]
  - [method=bart, dataset=pincat_scan, sampling.acceleration=4, dataset.offset=-16, method.weight=0.001, method.block=6]
  - [method=bart, dataset=pincat_scan, sampling.acceleration=4, dataset.correlated=true, dataset.snr=20]
