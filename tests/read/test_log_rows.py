"""The fast ways to read a log take no row that the careful way refuses."""

import pytest

WORDS = "life=2000 length=1500 --json"


@pytest.mark.parametrize("zone", ["", "+01:00"])
@pytest.mark.parametrize("last", ["now", "today", "NaT", "2027", "2026-03"])
def test_a_word_or_a_part_of_a_date_is_no_stamp(run, write, last, zone):
    rows = [*(f"2026-03-01 08:00:{at:02}{zone},900" for at in range(60)), f"{last},900"]
    path = write("log.csv", "\n".join(["time,torque", *rows]))
    finished = run(f"select spectrum={path} speed=9 angle=5 {WORDS}")
    assert (finished.code, finished.json["duty"]["log"]["unread_rows"]) == (3, 1)
    assert f"row 62: '{last}' is not written like" in finished.doubts


@pytest.mark.parametrize("zone", ["", "+01:00"])
def test_an_empty_stamp_is_an_unread_row(run, write, zone):
    rows = [f"2026-03-01 08:00:{at:02}{zone},900" for at in range(60)]
    rows[30] = ",900"
    path = write("log.csv", "\n".join(["time,torque", *rows]))
    finished = run(f"select spectrum={path} speed=9 angle=5 {WORDS}")
    assert (finished.json["duty"]["log"]["unread_rows"], "row 32: time is empty" in finished.doubts) == (1, True)


@pytest.mark.parametrize("end", ["", ","])
def test_a_short_row_does_not_hide_a_long_one_in_a_log_with_other_columns(run, write, end):
    rows = [f"{at},900,300,20,7{end}" for at in range(200)]
    rows[40], rows[90] = f"40,1,900,300,20,7{end}", f"90,900,300,20{end}"
    path = write("log.csv", "\n".join(["time,torque,speed,Oil,Channel", *rows]))
    finished = run(f"select spectrum={path} angle=5 {WORDS}")
    assert (finished.code, "row 42: This row has more cells" in finished.doubts) == (3, True)
    assert finished.json["values"]["top_speed"] == 300
