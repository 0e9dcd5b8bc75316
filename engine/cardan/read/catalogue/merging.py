"""This module merges several catalogue files and a price list into one checked catalogue."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import islice
from math import prod
from pathlib import Path
from typing import Any

from cardan import limits
from cardan.errors import Problem, quoted, raise_any, refusal, suggestion
from cardan.language import joined, listing, say
from cardan.read.catalogue.loading import Draft, DraftPart, described_field, read_draft
from cardan.read.catalogue.model import (
    FURTHER_TUBES,
    LISTED_PARTS,
    PARTS,
    PRICE_FIELDS,
    RATING_CONDITIONS,
    Catalogue,
    Part,
    Provenance,
    part_model,
)
from cardan.read.fields.keys import fields_of
from cardan.read.files import bundled
from cardan.read.files.pipes import is_pipe
from cardan.read.method.vocabulary import BUNDLED, Vocabulary
from cardan.read.tables.choices import ColumnChoices

FileName = str | os.PathLike[str]
CatalogueSource = Catalogue | FileName | Mapping[str, Any]


def read_catalogue(
    sources: Sequence[CatalogueSource] = (),
    prices: FileName | None = None,
    vocabulary: Vocabulary = BUNDLED,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> Catalogue:
    sources = sources or [bundled.DEFAULT_CATALOGUE]
    if len(sources) == 1 and prices is None and not columns:
        if isinstance(sources[0], Catalogue):
            return sources[0]
        if isinstance(sources[0], str) and sources[0] in bundled.catalogue_names():
            return _bundled_catalogue(sources[0])
    return finish(merge(sources, prices, vocabulary, encoding, columns))


@cache
def _bundled_catalogue(name: str) -> Catalogue:
    return finish(merge([name]))


def merge(
    sources: Sequence[CatalogueSource],
    prices: FileName | None = None,
    vocabulary: Vocabulary = BUNDLED,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> Draft:
    """Return the drafts laid over one another, with every fault that they have alone or together."""
    merged, choices = Draft(vocabulary=vocabulary), ColumnChoices(columns, is_shared=True)
    for source in sources:
        draft = _draft_of(source, vocabulary, encoding, choices)
        for name in draft.include:
            if name in bundled.catalogue_names():
                _overlay(merged, merge([name]))
            else:
                message = say(
                    "{name} is not a bundled catalogue. {cure}",
                    name=quoted(name),
                    cure=suggestion(name, bundled.catalogue_names()),
                )
                merged.problems.append(Problem(message, "include", draft.source))
        _overlay(merged, draft)
        merged.name = " + ".join(filter(None, (merged.name, draft.name)))
        merged.about, merged.source = merged.about or draft.about, draft.source
    if prices is not None:
        from cardan.read.catalogue.prices import read_prices

        _overlay(merged, read_prices(Path(prices), merged, encoding, choices))
    choices.refuse_unused()
    _drop_outdated(merged)
    merged.problems += islice(_faults(merged), limits.FAULTS)
    return merged


def _draft_of(source: CatalogueSource, vocabulary: Vocabulary, encoding: str | None, choices: ColumnChoices) -> Draft:
    if isinstance(source, Catalogue):
        draft = Draft(source.name, source.name, source.about, source.currency, notes=list(source.notes))
        draft.doubts = list(source.doubts)
        for kind in PARTS:
            for part in source.parts(kind):
                draft.parts[kind][part.id] = _draft_part(part, part_model(kind, vocabulary), source.name)
        return draft
    if isinstance(source, Mapping):
        return read_draft(source, "catalogue", vocabulary)
    if not isinstance(source, str | os.PathLike):
        raise refusal(say("must be a name or a file, not {value}.", value=quoted(source)), "catalogue")
    if isinstance(source, str) and source.lower() in bundled.catalogue_names():
        return read_draft(bundled.CATALOGUES / f"{source.lower()}.yaml", source.lower())
    path = Path(source)
    if not path.suffix and not os.path.isfile(path) and not is_pipe(path):  # noqa: PTH113
        cure = suggestion(str(source), bundled.catalogue_names())
        message = say("{name} is neither a file nor a bundled catalogue. {cure}", name=quoted(source), cure=cure)
        raise refusal(message, "catalogue")
    return read_draft(path, str(source), vocabulary, encoding, choices)


def _draft_part(part: Part, model: type[Part], place: str) -> DraftPart:
    """No rule reads the fields that only other house rules declare, so they are left out."""
    foreign = fields_of(type(part)).keys() - fields_of(model)
    provenance = {name: of for name, of in part.provenance.items() if name not in foreign}
    return DraftPart(part.model_dump(exclude_none=True, exclude=foreign), {"id": place}, provenance)


def laid_over(part: Part, kind: str, values: Mapping[str, Any], vocabulary: Vocabulary) -> tuple[Part, tuple[str, ...]]:
    """Return the part with these values, as a later file would leave it, and the notes on what became unknown."""
    model, draft = part_model(kind, vocabulary), Draft(vocabulary=vocabulary)
    changed = draft.parts[kind][part.id] = _draft_part(part, model, "")
    _overlay_part(vocabulary, kind, changed, DraftPart(dict(values), {}))
    _drop_outdated(draft)
    return model(**_stated(changed)), tuple(draft.notes)


def _priced(draft: Draft) -> list[DraftPart]:
    parts = (part for kind in PARTS for part in draft.parts[kind].values())
    return [part for part in parts if any(name in part.values for name in PRICE_FIELDS)]


def _overlay(merged: Draft, later: Draft) -> None:
    merged.problems += later.problems
    merged.notes += later.notes
    merged.doubts += later.doubts
    if _priced(later):
        if later.currency != merged.currency:
            _drop_prices(merged, later)
        merged.currency = later.currency
    elif not _priced(merged):
        merged.currency = later.currency or merged.currency
    for kind in PARTS:
        by_folded = {part_id.casefold(): part_id for part_id in merged.parts[kind]}
        for part_id, part in later.parts[kind].items():
            if part_id not in merged.parts[kind] and (earlier := by_folded.get(part_id.casefold())):
                message = say(
                    "differs from the earlier {id} in letter case only. Write it the same way, or rename it.",
                    id=earlier,
                )
                merged.problems.append(Problem(message, f"{kind} {part_id}", part.place("id")))
            _overlay_part(merged.vocabulary, kind, merged.parts[kind].setdefault(part_id, DraftPart({}, {})), part)


def _overlay_part(vocabulary: Vocabulary, kind: str, earlier: DraftPart, later: DraftPart) -> None:
    given = later.values.keys() | later.unknown
    alternatives = (vocabulary.replaced_by(f"{kind}.{name}", later.values.get(name)) for name in given)
    replaced = given.union(*map(_fields, alternatives))
    if "tubes" in given:
        replaced.add(FURTHER_TUBES)
    changed = {name for name in replaced & earlier.values.keys() if later.values.get(name) != earlier.values[name]}
    altered = changed | (given - earlier.values.keys())
    stale = {name for name in earlier.values if not altered.isdisjoint(_holds_for(kind, name))}
    earlier.outdated = (earlier.outdated | earlier.derived_from(changed) | stale) - replaced
    earlier.outdated |= later.derived_from(later.edited)
    earlier.values = {name: value for name, value in earlier.values.items() if name not in replaced} | later.values
    kept = {name: basis for name, basis in earlier.provenance.items() if name not in replaced}
    earlier.provenance = kept | later.provenance
    earlier.places |= later.places
    earlier.faulty |= later.faulty


def _holds_for(kind: str, name: str) -> list[str]:
    quantity = BUNDLED.inputs.get(f"{kind}.{name}")
    return _fields(quantity.holds_for) if quantity else []


def _fields(names: Iterable[str]) -> list[str]:
    return [name.partition(".")[2] for name in names]


def _drop_prices(merged: Draft, later: Draft) -> None:
    """Prices in different currencies must never meet in one sum, so the earlier ones go."""
    if any("price" in joint.values for joint in merged.parts["joint"].values()):
        if later.currency is None:
            message = say(
                "is missing, and the prices before these are in {currency}. State it, as `currency: EUR` or "
                "in a header such as Price (EUR).",
                currency=merged.currency,
            )
            merged.problems.append(Problem(message, "currency", later.source))
        earlier = merged.currency or say("no stated currency")
        merged.notes.append(
            say(
                "Prices in {earlier} are set aside, since those of {file} are in {currency}.",
                earlier=earlier,
                file=later.source,
                currency=later.currency,
            )
        )
    for part in _priced(merged):
        for name in PRICE_FIELDS:
            part.values.pop(name, None)
            part.provenance.pop(name, None)


def _drop_outdated(draft: Draft) -> None:
    """A rating that follows from the old limit would pass a joint that its user has derated, so it becomes unknown."""
    dropped = []
    for kind in PARTS:
        for part_id, part in draft.parts[kind].items():
            for name in sorted(part.outdated & part.values.keys()):
                del part.values[name]
                if _holds_for(kind, name):
                    part.provenance[name] = Provenance("unknown")
                dropped.append(say("{field} of {part}", field=name, part=part_id))
    if dropped:
        named = listing(dropped, 7) if len(dropped) > 7 else joined(", ", dropped)
        draft.notes.append(
            say("Unknown, since what they were derived from was replaced: {values}. Give these too.", values=named)
        )


def _faults(draft: Draft) -> Iterator[Problem]:
    for joint_id, joint in draft.parts["joint"].items():
        for kind in LISTED_PARTS:
            for part_id in joint.values.get(f"{kind}s", ()):
                if part_id not in draft.parts[kind]:
                    hint = draft.suggest(part_id, draft.parts[kind]) if draft.parts[kind] else ""
                    message = say(
                        "there is no {part} {id}. Add it under `{key}` or correct the id.",
                        part=kind,
                        id=quoted(part_id),
                        key=f"{kind}s",
                    )
                    yield Problem(joined(" ", (message, hint)), f"joint {joint_id}, {kind}s", joint.place(f"{kind}s"))
        yield from _faults_within("joint", joint_id, joint)
    for tube_id, tube in draft.parts["tube"].items():
        yield from _faults_within("tube", tube_id, tube)
    joints = draft.parts["joint"].values()
    widths = [max((len(joint.values.get(f"{kind}s", ())) for joint in joints), default=0) for kind in LISTED_PARTS]
    if prod(max(1, count) for count in (len(joints), len(draft.parts["coating"]), *widths)) > limits.COMBINATIONS:
        message = say(
            "allows more than the limit of {most:,} combinations of parts. Split the range.", most=limits.COMBINATIONS
        )
        raise refusal(message, place=draft.source)


def faults_of_part(kind: str, part: Part) -> Iterator[Problem]:
    return _faults_within(kind, part.id, _draft_part(part, type(part), ""))


def _faults_within(kind: str, part_id: str, part: DraftPart) -> Iterator[Problem]:
    rated = ("rated_torque", *RATING_CONDITIONS)
    lacking = [name for name in rated if name not in part.values and name not in part.faulty]
    if kind == "joint" and 0 < len(lacking) < len(rated):
        message = say("a maker's rating needs {keys}. Add {lacking}.", keys=", ".join(rated), lacking=listing(lacking))
        yield Problem(message, f"joint {part_id}", part.place("id"))
    if kind == "tube" and 2 * part.values.get("wall", 0) > part.values.get("outer_diameter", float("inf")):
        message = say("is more than half of outer_diameter. A solid bar has exactly half.")
        yield Problem(message, f"tube {part_id}, wall", part.place("wall"))


def _stated(part: DraftPart) -> dict[str, Any]:
    """An empty list has done its work once it has replaced an earlier file's."""
    values = {name: value for name, value in part.values.items() if value != []}
    provenance = {
        name: of for name, of in part.provenance.items() if described_field(name) in values or name in part.unknown
    }
    # With a basis of its own, an origin is tied to its value in an export, so that an edit to it is seen.
    for origin in sorted({of.derived_from for of in provenance.values()} & values.keys()):
        provenance.setdefault(origin, Provenance())
    return values | {"provenance": provenance}


def finish(draft: Draft) -> Catalogue:
    raise_any(draft.problems)
    parts: dict[str, Any] = {}
    for kind in PARTS:
        model = part_model(kind, draft.vocabulary)
        parts[f"{kind}s"] = tuple(model(**_stated(part)) for part in draft.parts[kind].values())
    return Catalogue(
        draft.name,
        draft.about,
        draft.currency,
        **parts,
        notes=tuple(dict.fromkeys([*draft.notes, *(each.text for each in draft.doubts)])),
        doubts=tuple(draft.doubts),
        vocabulary=draft.vocabulary,
    )
