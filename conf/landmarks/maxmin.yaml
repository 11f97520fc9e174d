# L1: greedy max-min distance.
_target_: mlkrim.landmarks.MaxMin
count: null  # exactly so many; null for `at_most`, or every navigator point if there are fewer
at_most: 70
