"""The words for the columns of a list of bins that several modules look for."""

from ..tables.words import vocabulary

LON, LAT, X, Y = map(vocabulary, ("lon", "lat", "x", "y"))
POSITION = vocabulary("position")
EAST_FIRST, NORTH_FIRST = vocabulary("east_first"), vocabulary("north_first")
DATUMS = {datum: vocabulary(datum) for datum in ("wgs84", "gcj02", "bd09")}

ID, NUMBER, NAME, PLACE = map(vocabulary, ("id", "number", "name", "place"))
SITE, CONTAINER, ADDRESS = map(vocabulary, ("site", "container", "address"))
OF_ANOTHER_THING = vocabulary("of_another_thing")
CAPACITY, VOLUME, WASTE, TOTAL = map(vocabulary, ("capacity", "volume", "waste", "total"))
SERVICE, WINDOW, OPENS, CLOSES = map(vocabulary, ("service", "window", "opens", "closes"))
STREAM, KIND, STATUS = map(vocabulary, ("stream", "kind", "status"))
PIECES = vocabulary("count_alone")
YES, NO = vocabulary("yes"), vocabulary("no")

US_GALLON_L = 3.785411784
KG, LITRES = vocabulary("kg"), vocabulary("litres")
KG_IN = ((KG, 1.0), (vocabulary("tonnes"), 1000.0), (vocabulary("pounds"), 0.45359237))
LITRES_IN = (
    (vocabulary("cubic_metres"), 1000.0),
    (vocabulary("imperial_gallons"), 4.54609),
    (vocabulary("gallons"), US_GALLON_L),
    (vocabulary("cubic_yards"), 764.554858),
    (LITRES, 1.0),
)

EXPECTED = (LON, LAT, X, Y, POSITION, ID, NUMBER, NAME, PLACE, CAPACITY, VOLUME, SERVICE, WINDOW)
