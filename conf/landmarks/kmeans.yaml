# L2: k-means centroids.
_target_: mlkrim.landmarks.KMeans
count: null  # exactly so many; null for `at_most`, or every navigator point if there are fewer
at_most: 70
