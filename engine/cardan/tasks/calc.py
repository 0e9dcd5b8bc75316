"""This task calculates one topic of rules/ on its own, and checks the worked examples that its file carries."""

from collections.abc import Iterator, Mapping
from math import nan
from typing import Any

from cardan.errors import Fault, InputError, Problem, quoted, raise_any, refusal, suggestion
from cardan.evaluate.cases import case_from
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.grammar import unknown_name
from cardan.evaluate.plan import Plan, Test
from cardan.evaluate.rulebook import Rulebook
from cardan.explain import sentences
from cardan.explain.records import Calculation
from cardan.explain.shaft.certain_failures import certain_failures, with_their_steps
from cardan.explain.shaft.checks import check_of, steps_of
from cardan.explain.shaft.given_keys import names_read, unused_keys
from cardan.explain.shaft.trace import Trace
from cardan.explain.shaft_duty import Context
from cardan.language import digits, listing, phrase, say
from cardan.language.imperial import IMPERIAL
from cardan.read.catalogue.fixed_parts import fixed_part, with_tube_size
from cardan.read.catalogue.merging import laid_over
from cardan.read.catalogue.model import PARTS, Catalogue, is_part_field
from cardan.read.catalogue.own_shaft import NamedParts, tube_values
from cardan.read.duty.checks import CYLINDERS_WITHOUT_DRIVER
from cardan.read.duty.geometry import under_load
from cardan.read.fields.entries import unsafe_bound_message
from cardan.read.fields.keys import input_hint
from cardan.read.fields.values import evidence_of, read_value, split_list
from cardan.read.method.declarations import Calculator, Example
from cardan.read.method.expressions import names_in
from cardan.read.method.names import first_release, qualified
from cardan.read.method.rulefiles import RuleFile, method_inputs
from cardan.read.method.vocabulary import at_odds
from cardan.read.notation.bounds import is_bound
from cardan.read.notation.numbers import Notation, split_number
from cardan.read.notation.units import is_imperial, unit_system
from cardan.read.notation.words import fold
from cardan.search.hopeless_rules import Probe, probes_of

_OWN_TOPIC = "house."


def calculators(rulebook: Rulebook) -> dict[str, tuple[RuleFile, Calculator]]:
    """Return the topics that can stand alone, each under its file's name unless another file has that too."""
    found: dict[str, tuple[RuleFile, Calculator]] = {}
    for file in rulebook.files:
        if calculator := _calculator_of(rulebook, file):
            name = next((name for name in found if fold(name) == fold(file.name)), None)
            if name in first_release("topics"):
                found[_OWN_TOPIC + file.name] = file, calculator
                continue
            if name and not found[name][0].is_house:
                found[qualified(name)] = found.pop(name)
            found[file.name] = file, calculator
    return found


def _calculator_of(rulebook: Rulebook, file: RuleFile) -> Calculator | None:
    """A house file without `calc` takes the names that its values mention."""
    if calc := file.topic.calc:
        inputs, outputs = (
            {key: rulebook.names.value(name, file) for key, name in names.items()}
            for names in (calc.inputs, calc.outputs)
        )
        return calc.model_copy(update={"inputs": inputs, "outputs": outputs})
    if not (file.is_house and file.topic.values):
        return None
    own = [each for each in rulebook.definitions.values() if each.file is file and not each.is_input]
    nodes = [node for each in own for one in each.alternatives for node in (one.formula, one.condition) if node]
    outputs = {each.written: each.name for each in own}
    read = [name for node in nodes for name in names_in(node) if name not in outputs.values()]
    return Calculator(inputs={rulebook.names.in_result(name): name for name in read}, outputs=outputs)


def find_calculator(rulebook: Rulebook, topic: str) -> tuple[RuleFile, Calculator]:
    topics = calculators(rulebook)
    name = next((name for name in topics if fold(name) == fold(topic)), None)
    if name is None:
        raise refusal(
            say("{topic} is not a topic. {cure}", topic=quoted(topic), cure=suggestion(topic, topics)), "topic"
        )
    return topics[name]


def part_kinds(calculator: Calculator) -> list[str]:
    """Return the parts that can be named by id instead of by their values."""
    return [kind for kind in PARTS if any(name.startswith(f"{kind}.") for name in calculator.inputs.values())]


def calc(context: Context, topic: str, written: Mapping[str, Any]) -> Calculation:
    rulebook = context.rulebook
    file, calculator = find_calculator(rulebook, topic)
    typed, of_parts = given_inputs(rulebook, context.catalogue, file, calculator, written)
    given = of_parts | typed
    trace = trace_of(rulebook, given)
    keys = {name: key for key, name in calculator.inputs.items()}
    wanted = calculator.any_of or [*calculator.outputs.values()][:1]
    first = next((name for name in wanted if trace.plan.has(name)), wanted[0])
    if needs := trace.plan.recipe(first).needs:
        message = say("is missing. `cardan calc {topic}` lists the inputs.", topic=file.name)
        raise InputError(
            *(Problem(message, key) for key in dict.fromkeys(_key_for(trace, need, keys) for need in needs))
        )
    check_requirements(trace, file, calculator)
    outputs = {key: name for key, name in calculator.outputs.items() if trace.plan.has(name)}
    if trace.value(first) is None:
        raise refusal(
            say("{name} has no value for these inputs. {cure}", name=first, cure=_what_is_unknown(trace, first, keys))
        )
    own_tests = tests_of(trace.plan, file)
    tests = [test for test in own_tests if not test.skipped]
    probes = list(probes_of(trace.evaluation, own_tests))
    failed_anyway = certain_failures(probes)
    failures = failed_anyway.values()
    read = names_read(trace.plan, own_tests, outputs.values()) | {*outputs.values()}
    read.update(*(probe.names for probe in probes))
    unused = [keys.get(name, name) for name in unused_keys(trace.plan, typed, read)]
    checks = [check for test in tests if (check := check_of(trace, test)).verdict != "skipped"]
    sources = trace.sources(outputs.values())
    values = {
        trace.id_of(name): trace.value(name) for name in sources if name not in given and not trace.plan.is_list(name)
    }
    return Calculation(
        topic=file.name,
        title=file.topic.title or file.name,
        outputs={key: trace.id_of(name) for key, name in outputs.items()},
        values={key: trace.value(name) for key, name in outputs.items()} | values,
        checks=[*(failure.check for failure in failures), *checks],
        joints=trace.joints(),
        unused=unused,
        notes=[
            *([sentences.had_no_effect(unused)] if unused else []),
            *(not_checked(each, keys) for each in probes if each.test.id not in failed_anyway),
            *trace.notes_on_choices(sources),
            *trace.advice(file),
        ],
        minor_notes=list(trace.advice(file, only_minor=True)),
        assumptions=trace.assumptions(sources),
        steps=with_their_steps(steps_of(trace, tests, outputs.values()), failures),
    )


def tests_of(plan: Plan, file: RuleFile) -> list[Test]:
    """Return the rules and warnings of one topic, the skipped ones too."""
    others = file.topic.calc.checks if file.topic.calc else ()
    return [plan.test(each) for each in plan.rulebook.criteria.values() if each.file is file or each.id in others]


def not_checked(probe: Probe, keys: Mapping[str, str]) -> str:
    return sentences.not_checked(probe.test.id, [keys.get(name, name) for name in probe.missing])


def check_requirements(trace: Trace, file: RuleFile, calculator: Calculator) -> None:
    for each in trace.plan.rulebook.files:
        _require(trace, each, each.topic.requires)
    _require(trace, file, calculator.requires)


def _require(trace: Trace, file: RuleFile, conditions: Mapping[str, str]) -> None:
    for condition, message in conditions.items():
        test = trace.plan.narrowed(trace.plan.rulebook.parse(condition, file))
        if not trace.plan.lacking(test.names) and trace.holds(test) != 1:
            raise refusal(phrase(message))


def units_of(rulebook: Rulebook, topic: str, written: Mapping[str, Any]) -> str:
    """Return the system in which most of the inputs are written."""
    calculator = find_calculator(rulebook, topic)[1]
    names = {fold(key): name for key, name in (calculator.outputs | calculator.inputs).items()}
    measured = {key for key, name in names.items() if rulebook.definitions[name].quantity.unit in IMPERIAL}
    texts = [str(value) for key, value in written.items() if fold(key) in measured and str(value) != "0"]
    texts += (tube_values(str(written.get("tube"))) or {"wall": ""})["wall"].splitlines()
    return unit_system([is_imperial(split_number(text)[1]) for text in texts])


def _key_for(trace: Trace, need: str, keys: Mapping[str, str]) -> str:
    """Return the key of this topic that supplies a lacking input, itself or as a value further on."""
    if need in keys:
        return keys[need]
    return next((key for name, key in keys.items() if need in trace.plan.recipe(name).needs), need)


def _what_is_unknown(trace: Trace, name: str, keys: Mapping[str, str]) -> str:
    unknown = [
        keys.get(each, each) for each in trace.sources([name]) if is_part_field(each) and trace.value(each) is None
    ]
    return sentences.give(listing(unknown)) if unknown else say("Check them for a zero, or an angle that is too large.")


def given_inputs(
    rulebook: Rulebook, catalogue: Catalogue, file: RuleFile, calculator: Calculator, written: Mapping[str, Any]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """Return the inputs that are typed, and those of a part that is named. A typed one replaces its alternatives."""
    spellings = {
        fold(spelling): name
        for key, name in reversed(calculator.inputs.items())
        for spelling in (*rulebook.definitions[name].quantity.also, name, key)
    }
    kinds = part_kinds(calculator)
    by_name: dict[str, tuple[str, Any]] = {}
    ids: dict[str, Any] = {}
    for key, raw in written.items():
        if fold(key) in kinds:
            ids[fold(key)] = str(raw)
        elif fold(key) not in spellings:
            raise refusal(
                say("is not an input of this topic. {cure}", cure=input_hint(key, calculator.inputs, kinds)), key
            )
        elif by_name.setdefault(spellings[fold(key)], (key, raw))[0] != key:
            raise refusal(say("is given twice. Remove one of them."), key)
    # The inputs of a house file without `calc` are the names that its formulas read, so none stands in for another.
    if file.topic.calc:
        raise_any(
            Problem(at_odds(by_name[one][0], by_name[other][0]), by_name[one][0])
            for one, other in rulebook.vocabulary.clashes(by_name.__contains__)
        )
    if "cylinders" in by_name and "driver" not in by_name:
        raise refusal(CYLINDERS_WITHOUT_DRIVER, "driver")
    typed = _parsed(rulebook, by_name)
    # A tube such as "100x3 carbon" is complete only with the typed figures of its material.
    figures = {name.partition(".")[2]: typed[name] for name in typed.keys() & method_inputs()["tube.material"].gives}
    named = with_tube_size(catalogue, NamedParts(ids, {"tube": figures} if figures else {}, rulebook.vocabulary))
    return typed, _fields_of_parts(catalogue, named, typed)


def _fields_of_parts(catalogue: Catalogue, named: NamedParts, typed: Mapping[str, Any]) -> dict[str, Any]:
    """Return what is left of the named parts' values once the typed ones are laid over them."""
    fields: dict[str, Any] = {}
    for kind in named.ids:
        own = {name.removeprefix(f"{kind}."): value for name, value in typed.items() if name.startswith(f"{kind}.")}
        part, _ = laid_over(fixed_part(catalogue, kind, named).part, kind, own, named.vocabulary)
        for field, value in part:
            name = f"{kind}.{field}"
            if name in named.vocabulary.inputs and name not in typed and field != "article":
                fields[name] = nan if part.is_unknown(field) and field != "material" else value
    return {name: value for name, value in fields.items() if value is not None}


def _parsed(rulebook: Rulebook, written: Mapping[str, tuple[str, Any]], decimal: str | None = None) -> dict[str, Any]:
    quantities = {name: rulebook.definitions[name].quantity for name in written}
    texts = [(name, raw) for name, (_, raw) in written.items() if isinstance(raw, str)]
    notation = Notation(lambda: (evidence_of(raw, quantities[name]) for name, raw in texts), decimal)
    given, problems = {}, []
    for name, (key, raw) in written.items():
        try:
            if is_bound(raw) and (rivals := written.keys() & quantities[name].no_bound_beside):
                raise Fault(unsafe_bound_message(min(rivals)))
            items = split_list(raw, quantities[name]) if quantities[name].is_list else [raw]
            values = [read_value(quantities[name], item, notation) for item in items]
            if not values:
                raise Fault(say("is empty. List its values."))
            given[name] = values if quantities[name].is_list else values[0]
        except Fault as fault:
            problems.append(Problem(fault.message, key))
    raise_any(problems)
    return given


def trace_of(rulebook: Rulebook, given: Mapping[str, Any]) -> Trace:
    try:
        return Trace(Evaluation(rulebook, case_from(under_load(given), has_parts=False)))
    except Fault as fault:
        raise refusal(*fault.args) from None


def example_faults(rulebook: Rulebook, file: RuleFile, example: Example) -> Iterator[str]:
    """Yield each way in which a worked example disagrees with the formulas."""
    names = {written: rulebook.names.value(written, file) for written in (*example.given, *example.expect)}
    unknown = [written for written, name in names.items() if name not in rulebook.definitions]
    for name in unknown:
        yield unknown_name(name, rulebook.definitions)
    readings, unit = split_number(example.tolerance)
    if not readings or unit not in ("", "%"):
        yield say(
            "{text} is not a tolerance. Write a number, or a percentage such as 0.5 %.", text=quoted(example.tolerance)
        )
        return
    if unknown:
        return
    try:
        trace = trace_of(
            rulebook, _parsed(rulebook, {names[key]: (key, raw) for key, raw in example.given.items()}, ".")
        )
    except InputError as error:
        yield from (problem.text for problem in error.problems)
        return
    for key, expected in example.expect.items():
        name = names[key]
        if rulebook.definitions[name].quantity.is_fact or not trace.plan.has(name):
            yield say("{name} cannot be computed. Give {keys}.", name=key, keys=listing(trace.plan.recipe(name).needs))
        elif not abs(trace.number(name) - expected) <= min(readings.values()) * (abs(expected) / 100 if unit else 1):
            yield say(
                "{name} comes out as {found}, not {expected}. Mend one of them.",
                name=key,
                found=digits(trace.number(name)),
                expected=digits(expected),
            )
