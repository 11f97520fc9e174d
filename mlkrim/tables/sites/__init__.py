"""Where the sensors are: positions and adjacencies, matched to them by id."""
