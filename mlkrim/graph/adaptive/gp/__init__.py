"""The Gaussian process: it conditions on readings, and predicts anywhere."""
