"""Sites with no reading, which are estimated from the filled series of the others."""
