# Random lines round a centre that is wide enough to find coil maps from in one frame.
name: calibrated
domain: mri
_target_: runners.sampling.mri.Cartesian
acceleration: 3
navigator_lines: 24
