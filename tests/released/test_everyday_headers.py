"""A saved table may use any word that a later release has given a meaning for text of its own."""

import re

import pandas as pd
import pytest

import cardan
from cardan.explain.many.brief_answers import COLUMNS
from cardan.read.duty.spectrum_table import LogRow
from cardan.read.method.names import added_after_first_release
from cardan.read.method.rulefiles import method_inputs
from cardan.read.tables.names import declared
from support import PUMP

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
TEXTS = (["see drawing", "ask Meier"], ["12 %", "8"], ["yes", "no"], ["40", "4000"])
LOG = {"Time": [0, 1], "Torque": [900, 1000], "Speed": [1450, 1450]}


def spelt_as_words(names):
    """A header with a dot, such as only.tube, is no everyday word."""
    spellings = {each for name in names for each in (name, re.sub(r"[._]", " ", name).capitalize())}
    return sorted(each for each in spellings if "." not in each)


# The lists follow the declarations, so that a key is tested from the day on which it is added.
KEYS = [key for key, each in method_inputs().items() if each.is_duty_key and added_after_first_release(key)]
ALIASES = declared()["aliases"]
OF_BOTH = [*ALIASES["power"], *ALIASES["torque"], *ALIASES["speed"], *declared()["gears"], *declared()["shaft_speeds"]]
OF_LISTS = spelt_as_words(
    [*KEYS, *(name for key in KEYS if "." not in key for name in method_inputs()[key].also), *OF_BOTH, *COLUMNS]
)
OF_LOGS = spelt_as_words(
    [*OF_BOTH, *ALIASES["time"], *ALIASES["torque_peak"], *LogRow.others.keys() - {"time", "duration"}]
)


@pytest.mark.parametrize("header", OF_LISTS)
def test_a_list_of_drives_is_still_answered(header):
    plain = cardan.select(PUMP).shaft
    for texts in TEXTS:
        answered = cardan.select_many(pd.DataFrame([PUMP] * 2).assign(**{header: texts}))
        assert "error" not in set(answered["status"]), texts
        assert list(answered.iloc[:, len(PUMP)]) == texts
        if texts is TEXTS[0]:
            assert list(answered["joint"]) == [plain.joint] * 2


@pytest.mark.parametrize("header", OF_LOGS)
def test_a_log_is_still_answered(header):
    def classes(columns):
        return cardan.select({"spectrum": pd.DataFrame(columns), "angle": 5, "life": 2000}).duty["spectrum"]

    assert classes(LOG | {header: TEXTS[0]}) == classes(LOG)


def test_the_reader_knows_each_column_that_a_batch_adds():
    assert declared()["results"] == list(COLUMNS)
