"""What a sheet's cells mean: its header, its rows of data, and each column's role."""
