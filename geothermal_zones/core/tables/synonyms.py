"""The headers that each column goes by, the likeliest first. Case and punctuation do not count."""

SYNONYMS = {
    "station_id": (
        "station code|station number|station no|stations id|staid|wmo id|wmo|wmo index|wmo number"
        "|wmo code|індекс станції|код станції|номер станції|індекс вмо|синоптичний індекс"
        "|индекс станции|код станции|номер станции|индекс вмо|синоптический индекс"
        "|id|code|index|індекс|индекс|код|ідентифікатор|идентификатор"
        "|station|станція|метеостанція|станция|метеостанция"
    ),
    "name": (
        "station name|staname|stationsname|site name|назва станції|назва метеостанції|назва"
        "|название станции|название метеостанции|название|найменування|наименование"
        "|station|станція|метеостанція|станция|метеостанция|site|об'єкт|объект|майданчик"
        "|name en|name uk|пункт|населений пункт|населенный пункт|місто|город|city|town"
    ),
    "place": (
        "settlement|town|city|village|locality|place name|населений пункт|нас пункт|місто|село"
        "|селище|населенный пункт|город|поселок|пункт|місце|место"
    ),
    "region": "oblast|область|обл|регіон|регион|province",
    "address": "адреса|адрес|фактична адреса|юридична адреса|повна адреса|місцезнаходження",
    "place_code": "katottg|koatuu|катоттг|коатуу|код катоттг|код коатуу",
    "raion": "rayon|district|район",
    "hromada": "community|громада|територіальна громада",
    "postcode": "postal code|zip|поштовий індекс|почтовый индекс",
    "population": "pop|pop max|people|inhabitants|населення|кількість жителів|население|einwohner",
    "country": "country name|country code|країна|держава|страна",
    "lat": (
        "latitude|широта|географічна широта|географическая широта|північна широта"
        "|северная широта|шир|пн ш|с ш|φ|breite|geobreite"
    ),
    "lon": (
        "longitude|long|lng|довгота|долгота|географічна довгота|географическая долгота"
        "|східна довгота|восточная долгота|довг|долг|сх д|в д|λ|länge|geolaenge"
    ),
    "coordinates": (
        "coords|coordinate|координати|координаты|географічні координати"
        "|географические координаты|lat lon|lat long|lat lng|lon lat|latitude longitude"
        "|longitude latitude|широта довгота|довгота широта|широта і довгота|широта та довгота"
        "|широта долгота|долгота широта|широта и долгота|gps|wkt|geometry"
    ),
    "easting": "east|схід|восток",
    "northing": "north|північ|север",
    "x": "x coord|point x|coord x|x coordinate|координата x",
    "y": "y coord|point y|coord y|y coordinate|координата y",
    "elevation_m": (
        "elevation|elev|altitude|alt|height above sea level|elevation above sea level"
        "|висота над рівнем моря|висота н.р.м.|абсолютна висота|висота станції"
        "|абсолютна відмітка|абсолютна позначка|высота над уровнем моря|высота н.у.м."
        "|абсолютная высота|высота станции|абсолютная отметка|station height|stationshoehe"
        "|висота|высота|height|hght"
    ),
    "date": "дата|дата спостереження|дата наблюдения|observation date|datum|datetime|time",
    "year": "yr|yyyy|рік|год",
    "month": "mon|mo|місяць|месяц",
    "day": "день|число|доба",
    "tmean": (
        "tavg|tave|tg|mean temperature|mean temp|temp mean|temperature mean|average temperature"
        "|avg temp|daily mean temperature|середня температура|середньодобова температура"
        "|середня добова температура|середньомісячна температура|середня температура повітря"
        "|t сер|средняя температура|среднесуточная температура|среднемесячная температура"
        "|средняя температура воздуха|t ср|temperature|air temperature|temp|температура"
        "|температура повітря|температура воздуха|t"
    ),
    "tmin": (
        "tn|min temperature|minimum temperature|min temp|temp min|мінімальна температура|t мін"
        "|минимальная температура|t мин"
    ),
    "tmax": (
        "tx|max temperature|maximum temperature|max temp|temp max|максимальна температура|t макс"
        "|максимальная температура"
    ),
    "t_c0": "t_c0",
    "t_w0": "t_w0",
    "t_0c": "t_0c",
    "t_0w": "t_0w",
    "delta_c0": "Δc0|Δ0c",
    "delta_w0": "Δw0|Δ0w",
    "delta_p": "Δp",
}
