from tools import measure_positions


def test_settlements_by_name_and_oblast_get_a_zone_that_is_seldom_milder(shared):
    _, held_out = measure_positions.halves(shared / "boundaries" / "ukraine_settlements.csv.gz")
    shares = measure_positions.by_name_and_oblast(held_out[::3])
    assert (shares.zoned >= 0.98).all()
    assert (shares.milder <= 0.005).all()
