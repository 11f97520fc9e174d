"""The typed table in the middle: values, times, sites, quantities and kinds."""
