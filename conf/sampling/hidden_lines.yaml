# For a scan that was under-sampled on the scanner: nrmse is then that of the hidden samples.
name: hidden_lines
domain: mri
_target_: runners.sampling.mri.HiddenLines
one_in: 8
