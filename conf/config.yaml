defaults:
  - _self_
  - sampling: random
  - navigator: auto
  - landmarks: maxmin
  - kernels: gaussian
  - penalty: none
  - method: mlkrim
  # Order matters: a data set may change the groups above it, and a method reads the domain.
  - domain: graph
  - dataset: synthetic
  - override hydra/sweeper: study
  - override hydra/job_logging: study
  - override hydra/hydra_logging: warnings

seed: 0
device: cpu  # or cuda, for the MRI methods; it is no part of a run's key
# Where a method's settings come from. true: tuning against the truth, if there has been any.
# held_out: data hidden from the run itself. auto: the first of those that applies. false: the
# defaults. Or borrow another sampling's tuning, as in radial:8.
use_tuned: true
study: default  # the MLflow experiment that the run is logged to
variant: null  # the run's label in reports; by default, the settings that were changed
keep: []  # what a run saves beside its scores: estimate, factors or both
rerun: false  # whether a sweep repeats runs that have finished
accept_old: false  # whether it reuses runs that other code made

# An experiment fills these in: each grid is a list of overrides, swept together with `common`.
common: []
grids: []

tune:  # read by runners.tune, but for `fits`
  trials: 60  # for each method, data set, sampling and ratio
  masks: 1  # tuning masks that a trial is averaged over
  sampler: tpe  # or dycors, which refines the best trial and suits spaces of many settings
  tpe_trials: 0  # if any, TPE has so many of the trials, and `sampler` carries on from its winner
  final_masks: 1  # if more than `masks`, the best few trials are compared on so many
  carry_on: false  # whether to go on from the stored settings, whose trials count as spent
  from_parent: true  # whether a variant starts from its parent's tuned settings
  leave: []  # settings of the search block that keep their defaults
  fits: 15  # the settings that a run tries with use_tuned=held_out
  workers: 1
  save_to: outputs/tuned

hydra:
  callbacks:
    mlkrim:
      _target_: runners.job.task.SingleRun
  job:
    name: mlkrim
    chdir: false
  run:
    dir: outputs/runs/${now:%Y-%m-%d}/${now:%H-%M-%S-%f}
  sweep:
    dir: outputs/sweeps/${now:%Y-%m-%d}/${now:%H-%M-%S-%f}
