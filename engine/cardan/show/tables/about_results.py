"""This module words what the answers of a batch rest on, for the sheet that goes with them."""

from collections import defaultdict
from collections.abc import Iterator

from cardan.doubts import texts_of_doubts
from cardan.errors import InputError
from cardan.explain.records import Assumption, Result
from cardan.explain.sentences import PART_NAMES
from cardan.language import in_sentence, joined, listing, phrase, say, shown
from cardan.read.fields.keys import dotted
from cardan.read.fields.values import as_text
from cardan.show.words import answer as words
from cardan.show.words.remarks import assumed, skipped
from cardan.tasks.batch import BatchRun
from cardan.tasks.batch_summary import MOST_SAMPLES
from cardan.tasks.select import select
from cardan.version import __version__

Line = tuple[str, str]


def about_results(run: BatchRun) -> Iterator[Line]:
    """The lines are made as they are taken, which must be after the rows have been answered."""
    yield "topic", "text"
    for lines in (_sources(run), _reading(run), _assumptions(run), _basis(run), _legend(run)):
        yield from ((shown(topic), shown(text)) for topic, text in lines if text)


def _sources(run: BatchRun) -> Iterator[Line]:
    catalogue = run.context.catalogue
    yield say("Program"), f"cardan {__version__}"
    yield say("Catalogue"), say("{name} (digest {digest})", name=catalogue.name, digest=catalogue.digest)
    yield say("Catalogue"), phrase(" ".join(catalogue.about.split()))
    yield (
        say("Rules"),
        joined(
            ", ",
            (say("digest {digest}", digest=run.context.rulebook.digest), say("strict") if run.context.strict else ""),
        ),
    )
    if run.sizes:
        yield say("Note"), say("Sizes taken: {joints}", joints=listing(run.sizes.joints, 50))


def _reading(run: BatchRun) -> Iterator[Line]:
    yield say("Read"), run.table.description
    yield say("Not read"), listing(run.other_columns, 50)
    given = {dotted(path): run.words[path].value for path in run.words}
    yield (
        say("For empty cells"),
        "; ".join(f"{key} = {_value(run, key, given[key])}" for key in run.words.keys_with_values()),
    )
    yield from ((say("Doubt"), text) for text in texts_of_doubts(run.doubts))
    yield from ((say("Warning"), text) for text in run.unproven())


def _value(run: BatchRun, key: str, value: object) -> str:
    quantity = run.context.vocabulary.inputs.get(key)
    text = ", ".join(map(as_text, value)) if isinstance(value, list | tuple) else as_text(value)
    return f"{text} {quantity.unit if quantity else ''}".strip()


def _sample_results(run: BatchRun) -> Iterator[Result]:
    for duty in list(run.summary.samples.values())[:MOST_SAMPLES]:
        try:
            result = select(run.context, run.context.written(duty)).result
        except InputError:
            continue
        yield from [result] if isinstance(result, Result) else result.shafts.values()


def _assumptions(run: BatchRun) -> Iterator[Line]:
    """A figure that has a note may differ from row to row, so the note alone is given."""
    results = list(_sample_results(run))
    found = (each for result in results for each in result.assumptions)
    for each in dict.fromkeys(
        Assumption(key=each.key, value=None if each.note else each.value, unit=each.unit, note=each.note)
        for each in found
    ):
        yield say("Assumed where not given"), assumed([each])
    for text in dict.fromkeys(skipped(result.shown_checks) for result in results):
        yield say("Skipped where not given"), text
    if len(run.summary.samples) > MOST_SAMPLES:
        yield say("Note"), say("Further rows may assume more. `cardan select` shows all that a row assumes.")


def _basis(run: BatchRun) -> Iterator[Line]:
    catalogue = run.context.catalogue
    for kind, ids in run.summary.parts.items():
        parts_with: dict[tuple[str, str], list[str]] = defaultdict(list)
        for part in (each for each in catalogue.parts(kind) if each.id in ids):
            for name in part.model_dump(exclude_none=True, exclude={"id"}):
                field, (basis, source, _) = catalogue.fields(kind)[name], part.basis_of(name)
                origin = joined(": ", (words.ORIGINS[basis], phrase(source)))
                parts_with[origin, in_sentence(field.quantity.title) or field.key].append(part.id)
        fields_with: dict[tuple[str, str], list[str]] = defaultdict(list)
        for (origin, title), own in parts_with.items():
            fields_with[origin, "" if len(own) == len(ids) else f" ({listing(own, 20)})"].append(title)
        for (origin, which), titles in fields_with.items():
            yield say("Basis: {part}", part=PART_NAMES[kind]), f"{listing(titles, 50)}{which} - {origin}"


def _legend(run: BatchRun) -> Iterator[Line]:
    yield (
        "status",
        joined("; ", (f"{each}: " + words.STATUS_MEANING[each] for each in ("selected", "provisional", "infeasible"))),
    )
    yield (
        "shaft_torque, shaft_speed",
        say("The top working torque in Nm and speed in rpm of the shaft, before any factor."),
    )
    yield "life_reached", say("The bearing life in h that nine shafts in ten reach.")
    yield "sized_by", say("The rule that turns away the next cheaper size.")
    yield "governing_rule, utilisation", say("The rule that the shaft comes nearest to, and how near: 1 is its limit.")
    yield "doubts", say("What was not read for certain. The message has the reason and the cure.")
    yield say("Note"), words.closing(run.context.catalogue.currency)
