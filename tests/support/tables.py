"""Reading a table without filling it."""

from mlkrim.tables.opening import open_sheet
from mlkrim.tables.schema.grid import Grid
from mlkrim.tables.schema.readings import interpret
from mlkrim.tables.settings import ImputeSettings


def read_readings(path, **given):
    settings = ImputeSettings.of(**given)
    return interpret(Grid(open_sheet(path, settings), settings))
