# A control: the max-min landmarks, with all their entries shuffled.
_target_: mlkrim.landmarks.Shuffled
count: null  # exactly so many; null for `at_most`, or every navigator point if there are fewer
at_most: 70
