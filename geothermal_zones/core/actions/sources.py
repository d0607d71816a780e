"""The documents that values cite: a short name beside each value, and the full reference."""

from ..i18n import mark

DBN_TABLE = mark("DBN V.1.2-2:2006, table 11.2, as the papers quote it")
DBN_UNSEEN = mark("DBN V.1.2-2:2006, not checked against its text")
SP_UNSEEN = mark("DBN V.1.2-2:2006, not checked against its text; k_1 from SP 20.13330")
BUILDINGS_UNSEEN = mark("DBN V.1.2-2:2006, table 11.1, as one implementation of SP 20.13330 has it")
RELATED_CODE_UNSEEN = mark("SP 20.13330, not checked against its text")
FROM_DIFFERENCES = mark("derived from the difference and its closure temperature")
PAPER_2016 = mark("Dorofieiev et al. 2016")
PAPER_2017 = mark("Pashynskyi et al. 2017")
STATION_MODEL = mark("derived from the station model")

REFERENCES = {
    "temperature-maps": mark(
        "Dorofieiev, Pushkar, Pashynskyi (2016). Normalization methods of power impact from air "
        "temperature."
    ),
    "difference-map": mark(
        "Pashynskyi, Pushkar, Pashynskyi (2017). Simplified methods of regulation of temperature "
        "effects on bearing structures for the territory of Ukraine. doi:10.23746/2017-9-23"
    ),
}
