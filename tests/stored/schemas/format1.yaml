# Every key of format 1.
format: 1
complete: true
absent_columns: skip
table:
  encoding: cp1252
  delimiter: ";"
  decimal: ","
  header: 1
  transpose: false
  time: {day: date, clock: clock}
  sensor: []
  date_order: dmy
  timezone: Europe/Berlin
  markers: [ERR]
  sheet: null
  variable: []
defaults: {kind: number}
columns:
  pm25: {kind: number, unit: "µg/m³", limits: [0, null], markers: [-1], suspects: [999]}
  pm10: {service: [2024-02-01 01:00, 2024-02-01]}
  rain: {kind: probably amount, blank: gap}
  vane: {kind: angle, turn: 36, signed: false}
  "no": {role: reading, codes: [0, 5, 10]}
  "007": {role: copied, also: [remark]}
  qc: {kind: copy}
orders:
  - [pm25, pm10]
