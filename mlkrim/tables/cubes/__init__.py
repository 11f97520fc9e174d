"""Labelled arrays: xarray's DataArray and Dataset, and NetCDF files. They need xarray."""
