# @package _global_
# The paper's methods as a user has them: each run chooses its settings on data hidden from it.
study: blind
use_tuned: held_out
common:
  - seed=range(5)
grids:
  - - dataset=sst,slp_atlantic,intel_lab
    - method=mlkrim,mlkrim_ridge,nbp,mmf,kgl,krg,lrds,graphtrss
    - sampling=random,snapshots
    - sampling.ratio=0.1,0.3,0.5
  # Under P1 this record stops at 0.4.
  - - dataset=pm25
    - method=mlkrim,mlkrim_ridge,nbp,mmf,kgl,krg,lrds,graphtrss
    - sampling=random
    - sampling.ratio=0.1,0.3,0.4
  - - dataset=pm25
    - method=mlkrim,mlkrim_ridge,nbp,mmf,kgl,krg,lrds,graphtrss
    - sampling=snapshots
    - sampling.ratio=0.1,0.3,0.5
  - - dataset=dce,pincat,phantom_small
    - method=mlkrim,krim,bilmdm,ps_sparse,storm,lrtc_tv
    - sampling=cartesian
    - sampling.acceleration=20
  - - dataset=dce,pincat,phantom_small
    - method=mlkrim,krim,bilmdm,ps_sparse,storm,lrtc_tv
    - sampling=radial
    - sampling.acceleration=16
