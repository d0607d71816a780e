"""The words that mark the parts of an address, in Ukrainian, Russian and English.

All are written as ``name_key`` gives them: "р-н" is "р н".
"""

import re

CITY, VILLAGE = ("city",), ("village", "settlement")
KIND_WORDS = {
    CITY: "м|m|місто|г|гор|город|city of|city|misto",
    ("city", "settlement"): "town of|town",
    ("settlement",): (
        "смт|с м т|smt|селище міського типу|селище|с ще|сел|с щ|сщ|пгт|п г т|"
        "поселок городского типа|поселок|пос|п|settlement|selyshche"
    ),
    VILLAGE: "с|c|s|село|selo|village of|village",
}
KINDS_OF_WORD = {word: kinds for kinds, words in KIND_WORDS.items() for word in words.split("|")}
KIND_AFTER = re.compile(r"(.+) (м|с|г|смт|пгт|місто|село|селище|с ще|city|town|village)")

OBLAST_WORD = re.compile(r"обл|област[ьіи]|обл ть|obl|oblast|oblasti|region|province")
# A council is the village's or town's own, of before 2020, and seldom gave its name to a hromada.
LEVEL_WORDS = {
    "raion": re.compile(r"район[уаіе]?|р ну?|р он|рн|ra[iy]on|district"),
    "hromada": re.compile(r"громад[аиіы]|община|[мсо]?тг|hromada|community"),
    "council": re.compile(
        r"рад[аи]|(?:сіль|міськ)рад[аи]|(?:сель|гор|пос)?совет|округ|с (?:р|рад[аи]|с)"
    ),
}
LEVEL_ADJECTIVE = re.compile(
    r"(?:міськ|селищн|сільськ|територіальн|обєднан|старостинськ|городск|сельск|поселков"
    r"|территориальн)(?:а|ої|ій|ий|ая|ой|ый)|тер|urban|rural|territorial"
)
ADJECTIVE = re.compile(r".+(?:[сцз]ь?к(?:а|ая|ий|ій|ої|ого|ой|ому?)|[sz]k(?:a|aya|[iy][iy]?))")

STREET_WORD = re.compile(
    r"вул|вулиц[яі]|ул|улица|пров|провулок|пер|переулок|просп|проспект|пр|пр к?т|прт|бул|бульв"
    r"|бульвар|б р|пл|площа|площадь|майдан|шосе|шоссе|ш|узвіз|спуск|наб|набережна|набережная"
    r"|проїзд|проезд|тупик|алея|аллея|дорога|шлях|тракт|вїзд|вьезд|траса|трасса|автодорога|км"
    r"|мкр|мкрн|м н|мікрорайон|микрорайон|квартал|кв л|масив|массив|ж м|промзона"
    r"|street|str|st|avenue|ave|road|rd|lane|square|sq|boulevard|blvd|highway"
    r"|vul|vulytsia|ul|ulitsa|prosp|prospekt|prov|provulok"
)
# Villages bear these names too, but beside a city they are far more often its streets.
STREET_NAME = re.compile(r"\w+(?:енк[ао]|[сцз]ь?ка|ова|ева)|франка|центральна|зелена|соборна")
HOUSE_WORD = re.compile(
    r"буд|будинок|б|д|дом|корп|корпус|кв|квартира|оф|офіс|офис|прим|приміщення|кімн|каб|поверх"
    r"|літ|літера|б н|а [ся]|building|bldg|apt|office"
)
COUNTRY = re.compile(r"україна|украина|ukraine|ukraina|ukrayina|ua|ukr|укр")
# Their towns share names with Ukraine's.
OTHER_COUNTRY = re.compile(
    r"росія|россия|рф|russia|білорусь|беларусь|belarus|молдова|moldova|польща|польша|poland"
    r"|румунія|румыния|romania|сша|usa"
)
# Of the raions' hyphenated names.
FIRST_HALF = re.compile(
    r"івано|ивано|камянець|каменец|білгород|белгород|могил[іе]в|камінь|новгород"
)
RAION_NAME = re.compile(r"\w+[сцз]ь?кий")
