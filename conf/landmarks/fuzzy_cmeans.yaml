# L3: fuzzy c-means centroids.
_target_: mlkrim.landmarks.FuzzyCMeans
count: null  # exactly so many; null for `at_most`, or every navigator point if there are fewer
at_most: 70
fuzziness: 1.2
iterations: 30
