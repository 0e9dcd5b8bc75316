"""rules/ declares every key. The typed models repeat the keys for editors and mypy, and must agree."""

from cardan.evaluate.plan import is_part_field
from cardan.read.catalogue.model import PARTS
from cardan.read.duty.groups import Installation, LoadClass
from cardan.read.duty.model import Duty
from cardan.read.fields.keys import fields_of
from cardan.read.method.rulefiles import duty_inputs, method_inputs


def keys_of(group):
    """Dotted, without the groups that only hold other keys, and without those that describe the file."""
    keys = set()
    for name, field in fields_of(group).items():
        if field.group and not (field.many or field.named):
            keys |= {f"{name}.{inner}" for inner in keys_of(field.group)}
        elif name not in group.others and not field.named:
            keys.add(name)
    return keys


def declared(*levels):
    inputs = duty_inputs()
    groups = {key.rpartition(".")[0] for key in inputs}
    return {key for key, (quantity, _) in inputs.items() if quantity.level in levels and key not in groups}


def test_the_typed_duty_has_the_keys_that_the_rules_declare():
    assert keys_of(Duty) ^ declared("shaft", "drive", "duty") == set()
    assert keys_of(Installation) ^ {key for key in declared("shaft") if not key.startswith("vehicle.")} == set()
    assert {method_inputs()[key].per for key in keys_of(LoadClass)} == {"class"}


def test_the_typed_parts_have_the_fields_that_the_rules_declare():
    typed = {f"{kind}.{field}" for kind, model in PARTS.items() for field in keys_of(model)}
    stated = {name for name, each in method_inputs().items() if is_part_field(name) and each.level != "none"}
    assert typed ^ stated == set()
