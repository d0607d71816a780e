from geothermal_zones.core.quality.findings import Action, Check, Finding
from geothermal_zones.core.quality.summary import summarise
from geothermal_zones.core.records.record import Record


def rows(action, message, count):
    stations = (Record(station_id=f"S{n:02}") for n in range(count))
    return [
        Finding(Check.MONTH, action, message.format(station.station_id), station).as_row()
        for station in stations
    ]


def test_one_message_is_said_once():
    assert summarise(rows(Action.WARNING, "Odd.", 30)) == [
        "S00, S01, S02 and 27 more: Odd. [month: warning]"
    ]


def test_many_messages_of_a_check_take_few_lines():
    lines = summarise(rows(Action.WARNING, "Odd at {}.", 30))
    assert len(lines) == 5
    assert lines[-1].startswith("S04, S05, S06 and 23 more: ")


def test_every_station_left_out_is_named():
    text = " ".join(summarise(rows(Action.LEFT_OUT, "Wrong at {}.", 30)))
    assert all(f"S{n:02}" in text for n in range(30))


def test_a_remark_on_the_whole_input_is_never_crowded_out():
    remarks = [Finding(Check.MONTH, Action.WARNING, f"File {n}.").as_row() for n in range(9)]
    assert len(summarise(rows(Action.WARNING, "Odd at {}.", 30) + remarks)) == 5 + 9
