# @package _global_
# The other reading of the paper's P1 on pm25, which shows more of the readings.
study: pm25_readings
tune: {trials: 90, sampler: dycors, final_masks: 3}
common:
  - dataset=pm25
  - method=mlkrim,mlkrim_ridge,nbp,mmf,kgl,krg,lrds,graphtrss,adaptive
  - sampling=random_readings
  - sampling.ratio=0.1,0.2,0.3,0.4
  - seed=range(20)
