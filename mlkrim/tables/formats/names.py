"""What a column's name and unit say of it. Each table is a pattern that one word must match."""

import re
import unicodedata
from functools import lru_cache


def _any(spaced: str) -> re.Pattern[str]:
    return re.compile("|".join(spaced.split()))


TIME = _any("date time datetime timestamp datum zeit zeitstempel fecha epoch unix yyyymmdd.*")
DATE = _any("date datum fecha yymmdd ddmmyy(yy)? mmddyy(yy)?")
END = _any("end ende stop to until bis fin")
ELAPSED = _any("elapsed timer stopwatch steptime testtime")
STEP = _any("t ts step second period frame sample elapsed")
CALENDAR = _any("year month day doy dayofyear hour minute week weekday dayofweek season decimal")

# A key's words: where the sensor is, what it measures, and what is a key only if times repeat.
SITE = _any(
    "(sensor|station|site|node|device|location|meter|detector|entity|mote|logger|turbine|buoy)s?"
    "(id|name|code|no|nr|number)? stn stid staid wban usaf"
)
PARAMETER = _any(
    "(parameter|variable|channel|series|metric)(id|name|code)? param pollutant field "
    "element quantity analyte datatype topic"
)
ID = _any("id serial")
IDENTIFIER = _any("id ids name code no nr num number serial key unique uid uuid")
POSITION = _any(
    "lat latitude lon lng long longitude elev elevation alti? altitude easting northing"
)
COORDINATE = _any("lat latitude lon lng longitude easting northing")
# What a logger or an observer notes of its own clock, or of the time that a reading covers.
BOOKKEEPING = re.compile(
    r"(time|clock|utc|gmt)[ _]?(correct|offset|drift|skew|zone)|"
    r"^period\b.*(measured|accumulat)|accumulation[ _]period",
    re.I,
)
HEIGHT = _any("elev elevation alt altitude height")
LEVEL = _any("depth height level plev x y z")

QUALITY = _any("qc qa qf qn .*flags? flg qartod")
VALUE = _any("value val reading measurement observation result data state v y")
FLAG = _any(f"{QUALITY.pattern} status .*codes? qualifiers? attributes")
VERDICT = _any("status qualifiers? attributes quality qual valid error err fault alarm")
# Alone, these are also heat fluxes and humidities.
SYMBOL = _any("qc qa qf qn")
# These name a flag only where the column has few distinct values.
STATE = _any(
    "state mode quality qual error err fault alarm alert event type class category source on off "
    "open is has valid mask diag.* ind indicator switch relay condition weather ww coco symbol wt "
    "wv label test"
)

DIRECTION = _any(
    "wd wdir wnddir winddir.* .*direction mwd drct ddvec wdf heading hdg bearing azimuth cog yaw "
    ".*richtung .*richting .*retning .*riktning direccion direcao direzione 风向 風向 풍향"
)
# These name a direction unless the values are often 0, as direct sunlight is.
SHORT_DIRECTION = _any("dir dd dv az course")
# These name one only beside "wind", or where the values go round.
LIKE_DIRECTION = _any("d angle phase theta deg degrees? nacelle lon longitude")
WIND = _any("wind vent viento")
SPREAD = _any("sd std stdev stddev stdv sigma sig deviation var variance spread uncert.* count")
DEGREES = re.compile(r"(°|deg(rees?)?)[ _]?(t|true|n|m|from .*|magnetic)?", re.I)
RADIANS = _any("rad radians?")

RUNNING_TOTAL = _any(
    "total tot cum cumul.* acc accum.* counter meter odometer register index [kmg]?wh energy "
    "volume uptime runtime .*zahler.* .*zaehler.* compteur pulses"
)
# Quantities that go up and down, and amounts. Few distinct values do not make either a flag.
CONDITION = _any(
    "t ta tair sst temp.* tmax tmin tavg rh hum.* pres.* baro.* dew.* level stage depth height "
    "speed ws wspd gust volt.* batt.* current power price population co pm ph conc.* moisture "
    "vis(ib.*)?"
)
WEATHER = _any("rain raining snow snowing")
OUTPUT = _any("power current speed rpm load energy [kmg]?wh?")
HUMIDITY = _any("rh relh rhum humid humidity")
SHARE = _any("percent pct soc uptime availability efficiency battery batt cover")
VISIBILITY = _any("vis visib.* vsby sicht.* ceiling")
AMOUNT = _any(
    "rain.* prec.* prcp ppt snow.* snwd count.* flow.* discharge runoff cloud.* okta.* sun.* "
    "rad.* irradiance sw ghi dni dhi par ppfd uv.* lux cases visitors mm rr"
)
# What is summed over time: precipitation, energy, what is used up, and what is counted.
RAIN = _any(
    "rain rainfall rainin rainmm precips? precipita(tion|cion|cao|zione)s? prec prcp pcp rr "
    "snowfall niederschlag.* neerslag regen pluie lluvia chuva pioggia nedb[oø]r nederbord "
    "opad 降水量? 降雨量? 雨量 강수량"
)
ENERGY_UNIT = _any("[kmg]?wh [km]?varh [km]?vah [kmg]j therms? btu kcal")
USE = _any(
    "energy consumption usage verbrauch consommation litres? liters? gallons? runoff "
    "evaporation evapotranspiration evap sunshine"
)
COUNT = _any(
    "counts? visitors visits cases passengers pedestrians cyclists vehicles trips entries exits "
    "footfall arrivals departures admissions births deaths tips"
)
# Beside those, these make a level: a rate or a statistic, a store, or another kind of unit.
RATE = _any("rate rainrate intensity intensitat flux prob probability chance price percent pct")
STOCK = _any(
    "battery soc stored storage capacity remaining available active occupancy stock max maximum "
    "min minimum peak sd std normal index type"
)
OTHER_UNIT = _any("[kmg]?w watts? cfs gpm lpm ph ppm ppb")
POLLUTANT = _any("nox ozone voc tvoc aqi nmhc benzene")
LEVEL_QUANTITY = _any(
    f"{OTHER_UNIT.pattern} rad radiation irradiance solar ghi dni dhi par ppfd lux light uv flow "
    "discharge cloud.* wind.* soil oxygen turbidity conductivity salinity frequency hz no so "
    f"o {POLLUTANT.pattern} particles? satellites? noise db rssi rpm celsius degc degf "
    "hpa occupancy"
)
# A whole label that says that nothing was going on, and not that a reading was lost.
IDLE = re.compile(
    r"(switched |turned )?off|idle|no (use|usage|flow|rain|load|production|consumption|traffic)|"
    r"not (running|in use|operating)|unused|closed|stand ?by|stop(ped)?|shut ?down|a?sleep(ing)?|"
    r"night|dry|calm|inactive|aus|geschlossen|trocken|arr[eê]t|ferm[eé]|apagado|cerrado"
)
TEMPERATURE = re.compile(r"((°|deg(rees?)?)[ _]?)?([cfk]|cel.*|fahr.*|kelvin)", re.I)
PHYSICAL_UNIT = re.compile(
    rf".*([/%²³]|[ms]-[123]).*|{TEMPERATURE.pattern}|[mck]?m|in|ft"
    r"|[hk]?pa|m?bar|[km]?wh?|m?v|volts|m?a|pp[mb]|kt|knots|mph|tenths",
    re.I,
)

_CAMEL = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
_UNIT = re.compile(r"(?:\[([^\[\]]+)\]|\s\(([^()]+)\))\s*$")


@lru_cache(maxsize=4096)
def words(name: str) -> frozenset[str]:
    """The words of a name such as WindDir_80m, in lower case and without accents."""
    plain = re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name))
    plain = unicodedata.normalize("NFC", plain)
    return frozenset(
        word.casefold() for word in _CAMEL.findall(plain) + re.findall(r"[^\W\d_]+", plain)
    )


def says(name: str, *tables: re.Pattern[str]) -> bool:
    """Whether a word of `name` is in one of the `tables`."""
    return _has_any(words(name), tables)


@lru_cache(maxsize=4096)
def _has_any(found: frozenset[str], tables: tuple[re.Pattern[str], ...]) -> bool:
    return any(table.fullmatch(word) for table in tables for word in found)


def says_only(name: str, *tables: re.Pattern[str]) -> bool:
    """Whether `name` has words, and all of them are in the `tables`; a unit does not count."""
    found = words(without_unit(name))
    whole = [word for word in found if any(table.fullmatch(word) for table in tables)]
    # "StationID" gives station, id and stationid: the last is made of the others.
    rest = (re.sub("|".join(sorted(whole, key=len, reverse=True)), "", word) for word in found)
    return bool(whole) and not any(rest)


def is_station_code(name: str) -> bool:
    """Its letters then say nothing: T1 is a temperature, and T0129 may be a rain gauge."""
    return bool(re.fullmatch(r"[A-Za-z]{0,2}[-_]?\d{3,}", name))


def without_unit(name: str) -> str:
    return _UNIT.sub("", name)


def unit_in(name: str) -> str:
    """The unit in brackets that ends a name, if there is one."""
    match = _UNIT.search(name)
    return (match[1] or match[2]).strip() if match else ""
