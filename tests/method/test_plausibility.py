"""Each warning of `cardan catalogue check`, on both sides of its bound."""

import pytest

from cardan.tasks.catalogue_check import check_catalogue


def warnings_of(source):
    return [problem.message for problem in check_catalogue([source]).warnings if problem.key.startswith("joint ")]


@pytest.mark.parametrize(
    ("words", "others", "field", "plausible", "suspect"),
    [
        ("rating is above the limit", {"limit_torque": 900}, "rating", 900, 901),
        ("max_torque is above the limit", {"limit_torque": 900}, "max_torque", 900, 901),
        ("reversing_torque is above the limit", {"limit_torque": 900}, "reversing_torque", 900, 901),
        ("above pulsating_torque", {"pulsating_torque": 900}, "reversing_torque", 900, 901),
        ("rating is tiny. Was kNm typed as Nm", {}, "rating", 10, 9.99),
        ("rating is far below", {"rating": 100}, "max_torque", 5000, 5001),
        ("far below the rating", {"max_torque": 100}, "rating", 500, 501),
        ("very low for this swing", {"swing_diameter": 100}, "max_torque", 50, 49.9),
        ("very high for this swing", {"swing_diameter": 100}, "max_torque", 50_000, 50_050),
        ("twice flange_to_joint", {"min_length": 500}, "flange_to_joint", 250, 250.1),
        ("slip is more than", {"min_length": 500}, "slip", 500, 501),
        ("tube S: The tube is weaker", {"tubes": ["S"]}, "limit_torque", 900, 901),
        ("tube S: The tube is weaker", {"tubes": ["S"]}, "max_torque", 600, 601),
        ("tube is wider", {"tubes": ["T"]}, "swing_diameter", 100, 99.9),
    ],
)
def test_a_warning_starts_at_its_bound(words, others, field, plausible, suspect):
    def found(value):
        return warnings_of(
            {
                "joints": [{"id": "J", field: value} | others],
                "tubes": [{"id": "T", "outer_diameter": 100}, {"id": "S", "limit_torque": 900}],
            }
        )

    assert found(plausible) == []
    assert [words in message for message in found(suspect)] == [True]


@pytest.mark.parametrize("name", ["swc", "swc-fixed", "gwb", "klein"])
def test_the_bundled_catalogues_are_plausible(name):
    assert warnings_of(name) == []
