"""The method with a company's own rule files added, each held to its own worked examples."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from cardan import limits
from cardan.errors import Fault, Problem, quoted, raise_any, refusal, suggestion
from cardan.evaluate.rulebook import Rulebook, bundled_rulebook
from cardan.explain.topics import example_faults
from cardan.read.catalogue_merge import FileName
from cardan.read.documents import load_document
from cardan.read.rulefiles import RuleFile, bundled_rule_files, house_rule_file


def read_rulebook(paths: Sequence[FileName]) -> Rulebook:
    if not paths:
        return bundled_rulebook()
    return rulebook_with([house_rule_file(load_document(Path(path)), str(path)) for path in paths])


def rulebook_with(files: Sequence[RuleFile]) -> Rulebook:
    for file in files:
        topic = file.topic
        entries = [*topic.values, *topic.rules, *topic.warnings, *topic.functions, *topic.advice, *topic.examples]
        if len(entries) > limits.HOUSE_FORMULAS:
            raise refusal(
                f"has more than the limit of {limits.HOUSE_FORMULAS} entries. Remove some.", place=file.source
            )
    rulebook = Rulebook([*bundled_rule_files(), *files])
    raise_any(problem for file in files for problem in _faults(rulebook, file))
    return rulebook


def _faults(rulebook: Rulebook, file: RuleFile) -> Iterator[Problem]:
    if file.topic.standalone and file.topic.rules:
        yield file.problem("would keep this file's rules out of every selection. Remove it.", "standalone")
    for number, example in enumerate(file.topic.examples):
        yield from (file.problem(fault, "examples", number) for fault in example_faults(rulebook, example))
    if calc := file.topic.calc:
        if not calc.outputs:
            yield file.problem("is empty. List the values to show.", "calc", "outputs")
        for name in (*calc.inputs.values(), *calc.outputs.values()):
            if name not in rulebook.definitions:
                yield file.problem(
                    f"{quoted(name)} is not a known name. {suggestion(name, rulebook.definitions)}", "calc"
                )
        for condition in calc.requires:
            try:
                rulebook.grammar.test(rulebook.parse(condition))
            except Fault as fault:
                yield file.problem(str(fault), "calc", "requires")
