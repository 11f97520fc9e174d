"""A schema file of each format still opens, and means what it meant."""

from pathlib import Path

import numpy as np

import mlkrim

TABLE = """day;clock;pm25;pm10;rain;vane;no;007;remark;qc
01/02/2024;00:00;9,5;;0;35;0;1;a;0
01/02/2024;01:00;9;10;0,2;;;;;
01/02/2024;02:00;-1;3;ERR;1;5;3;c;0
01/02/2024;03:00;9;;0;2;10;4;d;1
01/02/2024;04:00;9;12;0;3;10;5;e;0
"""


def test_format_1(tmp_path):
    (tmp_path / "table.csv").write_text(TABLE)
    schema = Path(__file__).parent / "schemas/format1.yaml"
    filled = mlkrim.impute(tmp_path / "table.csv", schema=schema, method="linear")
    values = filled.values
    np.testing.assert_array_equal(values["pm25"], [9.5, 9, 3, 9, 9])
    np.testing.assert_array_equal(values["pm10"], [np.nan, 10, 3, 9, 12])
    assert values.loc[1, "vane"] == 0 and values.loc[1, "no"] in (0, 5)
    assert values.loc[1, ["007", "remark", "qc"]].isna().all()
    assert (filled.schema["rain"].kind, filled.schema["pm25"].unit) == ("amount", "µg/m³")
