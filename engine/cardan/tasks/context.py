"""This module loads the catalogue and the rules to work with. A house rule file is held to its own worked examples."""

import os
from collections.abc import Iterable, Iterator, Sequence, Sized
from dataclasses import replace
from pathlib import Path
from typing import Any

from cardan import limits
from cardan.errors import Fault, Problem, quoted, raise_any, refusal
from cardan.evaluate.grammar import unknown_name
from cardan.evaluate.rulebook import Rulebook, bundled_rulebook
from cardan.explain.shaft_duty import Context
from cardan.language import say
from cardan.read.catalogue.merging import CatalogueSource, FileName, read_catalogue
from cardan.read.catalogue.model import Catalogue
from cardan.read.catalogue.part_ids import find_part
from cardan.read.files import bundled
from cardan.read.files.documents import load_document
from cardan.read.files.encodings import check_encoding
from cardan.read.method.house_files import house_rule_file
from cardan.read.method.rulefiles import RuleFile, bundled_rule_files

Catalogues = CatalogueSource | Sequence[CatalogueSource] | None
Rules = Rulebook | FileName | Sequence[FileName] | None


def several(given: Any) -> list[Any]:
    return [] if given is None else list(given) if isinstance(given, list | tuple) else [given]


def context_of(
    catalogue: Catalogues = None,
    prices: FileName | None = None,
    rules: Rules = None,
    strict: bool = False,
    encoding: str | None = None,
) -> Context:
    rulebook = rulebook_of(rules, encoding)
    sources = several(catalogue)
    is_bundled = all(is_bundled_catalogue(source) for source in sources)
    parts = read_catalogue(sources, prices, rulebook.vocabulary, encoding)
    return Context(parts, rulebook, strict, is_bundled, is_default=not sources, encoding=encoding)


def is_bundled_catalogue(source: CatalogueSource) -> bool:
    name = source.name if isinstance(source, Catalogue) else source.lower() if isinstance(source, str) else None
    return name in bundled.catalogue_names() and (isinstance(source, str) or source == read_catalogue([str(name)]))


def with_joint(context: Context, joint: str) -> Context:
    """Where no catalogue was chosen, take the bundled one that has the joint. Otherwise an error says where it is."""
    if find_part(context.catalogue, "joint", joint):
        return context
    for name in bundled.catalogue_names():
        catalogue = read_catalogue([name])
        if part := find_part(catalogue, "joint", joint):
            if context.is_default:
                return replace(context, catalogue=catalogue)
            message = say(
                "{chosen} has no {joint}. It is {part} of the catalogue {other}.",
                chosen=context.catalogue.name,
                joint=quoted(joint),
                part=part.id,
                other=name,
            )
            raise refusal(message, "joint")
    return context


def rulebook_of(rules: Rules, encoding: str | None = None) -> Rulebook:
    check_encoding(encoding)
    if isinstance(rules, Rulebook):
        return rules
    paths = several(rules)
    for path in paths:
        if not isinstance(path, str | os.PathLike):
            raise refusal(say("must be a file, not {given}.", given=quoted(path)), "rules")
    if not paths:
        return bundled_rulebook()
    return rulebook_with([house_rule_file(load_document(Path(path), encoding), str(path)) for path in paths])


def rulebook_with(files: Sequence[RuleFile]) -> Rulebook:
    for file in files:
        topic = file.topic
        sections: tuple[Sized, ...] = (
            topic.inputs,
            topic.values,
            topic.rules,
            topic.warnings,
            topic.functions,
            topic.advice,
            topic.examples,
        )
        if sum(map(len, sections)) > limits.HOUSE_FORMULAS:
            raise refusal(
                say("has more than the limit of {most} entries. Remove some.", most=limits.HOUSE_FORMULAS),
                place=file.source,
            )
    rulebook = Rulebook([*bundled_rule_files(), *files])
    raise_any(problem for file in files for problem in _faults(rulebook, file))
    return rulebook


def _faults(rulebook: Rulebook, file: RuleFile) -> Iterator[Problem]:
    from cardan.tasks.calc import example_faults

    if file.topic.standalone and file.topic.rules:
        yield file.problem(say("would keep this file's rules out of every selection. Remove it."), "standalone")
    for number, example in enumerate(file.topic.examples):
        yield from (file.problem(fault, "examples", number) for fault in example_faults(rulebook, file, example))
    yield from _condition_faults(rulebook, file, file.topic.requires, "requires")
    if calc := file.topic.calc:
        if not calc.outputs:
            yield file.problem(say("is empty. List the values to show."), "calc", "outputs")
        for name in (*calc.inputs.values(), *calc.outputs.values()):
            if rulebook.names.value(name, file) not in rulebook.definitions:
                yield file.problem(unknown_name(name, rulebook.definitions), "calc")
        yield from _condition_faults(rulebook, file, calc.requires, "calc", "requires")


def _condition_faults(rulebook: Rulebook, file: RuleFile, conditions: Iterable[str], *path: str) -> Iterator[Problem]:
    for condition in conditions:
        try:
            rulebook.grammar.test(rulebook.parse(condition, file))
        except Fault as fault:
            yield file.problem(fault.message, *path)
