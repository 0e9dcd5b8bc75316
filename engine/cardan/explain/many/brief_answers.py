"""This module gives selections in brief for many duties at once, as columns."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cardan.doubts import Doubt, subjects_of, texts_of_doubts
from cardan.errors import InputError
from cardan.evaluate.arrays import Array, Mask
from cardan.evaluate.evaluation import Evaluation
from cardan.evaluate.space import Positions
from cardan.explain import sentences
from cardan.explain.many.row_cases import cases_of
from cardan.explain.records import Answer
from cardan.explain.shaft.assessment import lengthless_rules, unchecked_limits
from cardan.explain.shaft_duty import Context
from cardan.language import digits
from cardan.read.catalogue.model import OUTPUT_FLANGE, PARTS, Catalogue
from cardan.read.duty.model import Duty
from cardan.read.duty.rows import RowGroup, RowPlaces
from cardan.search.many import INFEASIBLE, TIERS, find_winners, in_pieces
from cardan.search.obstacles import conflicts_of_duties
from cardan.search.reservations import has_reservation
from cardan.search.sized_by import sizing_rules
from cardan.search.valid_lengths import ValidLengths, valid_lengths

COLUMNS = tuple(Answer.model_fields)
_VALUES = {"shaft_torque": "load_torque", "shaft_speed": "working_speed", "life_reached": "life_reached"}
NUMBER_COLUMNS = ("sections", "cost", "utilisation", *_VALUES)
_ARRAYS_OF_A_WINNER = 50


class Answers:
    """Each field of Answer has a column. A number that is unknown is NaN, and a text None."""

    def __init__(self, count: int) -> None:
        self.columns: dict[str, NDArray[Any]] = {
            name: np.full(count, np.nan) if name in NUMBER_COLUMNS else np.full(count, None) for name in COLUMNS
        }
        self.doubt_sets: list[tuple[Doubt, ...]] = [()]
        self.doubts_at = np.zeros(count, dtype=np.intp)
        """Each row has the place of its doubts among the sets, since many rows have the same."""
        self.reasons = np.full(count, None)
        """Each refused row has its reason, as a text that can still be worded for a reader."""
        self.conflicts = np.full(count, None)
        """Each infeasible row has the rules that no shaft meets together."""
        self.lengthless = 0
        """The number of rows without a length."""

    def refuse(self, rows: RowPlaces | int, reason: str) -> None:
        self.columns["status"][rows] = "error"
        self.columns["message"][rows] = str(reason)
        self.reasons[rows] = np.array([reason], dtype=object) if isinstance(rows, np.ndarray) else reason

    def add_doubt(self, rows: RowPlaces, doubt: Doubt) -> None:
        for at in set(self.doubts_at[rows].tolist()):
            longer = (*self.doubt_sets[at], doubt)
            if longer not in self.doubt_sets:
                self.doubt_sets.append(longer)
            self.doubts_at[rows[self.doubts_at[rows] == at]] = self.doubt_sets.index(longer)

    def settle_doubts(self) -> None:
        """Put the doubts into the status and the message, and what they are about into their own column."""
        statuses, messages = self.columns["status"], self.columns["message"]
        for at, doubts in enumerate(self.doubt_sets):
            rows = np.flatnonzero((self.doubts_at == at) & (statuses != "error"))
            self.columns["doubts"][rows] = subjects_of(doubts)
            if any(each.makes_provisional for each in doubts):
                statuses[rows[statuses[rows] == "selected"]] = "provisional"
            if note := " ".join(texts_of_doubts(doubts)):
                longer = {each: " ".join(filter(None, (each, note))) for each in set(messages[rows])}
                messages[rows] = [longer[each] for each in messages[rows]]

    def doubts_of(self, row: int) -> list[Doubt]:
        return list(self.doubt_sets[self.doubts_at[row]])

    def rows(self, names: Sequence[str] = COLUMNS) -> Iterable[tuple[Any, ...]]:
        """Return plain values, with None for unknown."""
        plain = {name: self.columns[name].tolist() for name in names}
        for name in NUMBER_COLUMNS:
            kind = int if name == "sections" else float
            plain[name] = [kind(value) if value == value else None for value in plain[name]]
        return zip(*plain.values(), strict=True)

    def records(self) -> Iterator[Answer]:
        for at, (row, reason) in enumerate(zip(self.rows(), self.reasons, strict=True)):
            fields = dict(zip(COLUMNS, row, strict=True))
            fields.update(message=reason or fields["message"], doubts=self.doubts_of(at))
            yield Answer(**fields)


def answer_groups(
    context: Context, groups: Iterable[RowGroup], count: int, shaft: str | None = None, among: Positions | None = None
) -> Answers:
    """`among` are the places in the catalogue of the joints that may be taken, if not all."""
    answers = Answers(count)
    for rows, case in cases_of(context, groups, shaft, answers.refuse, answers.add_doubt):
        _answer(context.evaluate(case), rows, answers, among)
    answers.settle_doubts()
    return answers


def answer_duties(context: Context, duties: Sequence[Duty | InputError], shaft: str | None = None) -> Answers:
    """Answer duties that were read one by one. A fault stands for one that could not be read."""
    groups = (RowGroup(np.array([row]), duty) for row, duty in enumerate(duties))
    return answer_groups(context, groups, len(duties), shaft)


def _answer(evaluation: Evaluation, rows: RowPlaces, answers: Answers, among: Positions | None) -> None:
    answers.lengthless += len(rows) if lengthless_rules(evaluation.plan) else 0
    winners = find_winners(evaluation, among)
    statuses = np.array([*(tier.value for tier in TIERS), "infeasible"], dtype=object)
    answers.columns["status"][rows] = statuses[winners.tiers]
    found = winners.tiers != INFEASIBLE
    for name, value in _VALUES.items():
        if evaluation.plan.has(value) and not evaluation.plan.needs_parts(value):
            answers.columns[name][rows] = evaluation.value(value).ravel()
    for places, piece in in_pieces(evaluation, _ARRAYS_OF_A_WINNER, np.flatnonzero(found)):
        chosen = piece.over(piece.space.one_for_each_duty(winners.cells[:, places]))
        for name, values in _of_winners(chosen, len(places)).items():
            answers.columns[name][rows[places]] = values
        is_reserved = np.broadcast_to(has_reservation(chosen).ravel(), len(places))
        answers.columns["status"][rows[places[is_reserved]]] = "provisional"
    answers.columns["sized_by"][rows] = sizing_rules(evaluation, winners, answers.columns["cost"][rows])
    for places, members in conflicts_of_duties(evaluation, np.flatnonzero(~found)):
        flags = {("conflict", rule): each for rule, each in members.items()}
        answers.columns["message"][rows[places]] = _messages(flags)
        answers.conflicts[rows[places]] = _for_each_row(flags, lambda raised: raised["conflict"])


def _of_winners(chosen: Evaluation, count: int) -> dict[str, NDArray[Any]]:
    """Return the winners' columns.

    Each rule is judged again for the winners alone, which is far less than its scope.
    """
    space, plan = chosen.space, chosen.plan

    def column(values: Any) -> Any:
        return np.broadcast_to(values.ravel(), count)

    columns = {kind: _ids(space.catalogue, kind)[column(chosen.space.positions[kind])] for kind in PARTS}
    output = chosen.space.positions[OUTPUT_FLANGE if plan.has_two_ends else "flange"]
    columns[OUTPUT_FLANGE] = _ids(space.catalogue, "flange")[column(output)]
    columns["sections"], columns["cost"] = column(chosen.value("sections")), column(chosen.value("cost"))
    values = {name: column(chosen.value(value)) for name, value in _VALUES.items() if plan.has(value)}
    columns |= {name: np.where(np.isfinite(each), each, np.nan) for name, each in values.items()}
    loads = np.array([column(chosen.outcome(test).utilisation) for test in plan.rules])
    governing = np.nan_to_num(loads, nan=-np.inf).argmax(axis=0)
    columns["governing_rule"] = np.array([test.id for test in plan.rules], dtype=object)[governing]
    columns["utilisation"] = loads[governing, np.arange(count)]
    flags = {("unknown", test.id): column(~chosen.outcome(test).passed) for test in plan.rules}
    flags |= {("unknown", test.id): np.ones(count, dtype=bool) for test in unchecked_limits(plan)}
    flags |= {("lengthless", rule): np.ones(count, dtype=bool) for rule in lengthless_rules(plan)}
    warnings = plan.warnings
    flags |= {("warned", test.id): column(chosen.outcome(test).failed) for test in warnings}
    flags |= {("waived", rule): np.ones(count, dtype=bool) for rule in plan.listed("options.waive")}
    flags["unpriced", ""] = np.isnan(columns["cost"])
    columns["message"] = _messages(flags)
    if lengthless_rules(plan):
        columns["message"] = columns["message"] + _about_lengths(valid_lengths(chosen))
    return columns | ({"pieces": _pieces(chosen, columns["sections"])} if plan.has("piece_span") else {})


def _about_lengths(lengths: ValidLengths) -> NDArray[np.object_]:
    """Word each range once, with a space before it."""
    texts = np.where(lengths.fails_throughout, " " + str(sentences.NO_LENGTH_HOLDS), "").astype(object)
    is_known = ~np.isnan(lengths.least)
    ranges = zip(np.ceil(lengths.least[is_known]).tolist(), np.floor(lengths.greatest[is_known]).tolist(), strict=True)
    texts[is_known] = [_holds_for(*each) for each in ranges]
    return texts


@lru_cache(maxsize=20_000)
def _holds_for(least: float, greatest: float) -> str:
    return " " + str(sentences.holds_for_lengths(least, greatest))


def _pieces(chosen: Evaluation, sections: Array) -> NDArray[np.object_]:
    """Word the pieces from input to output, in whole mm.

    As in every column, the words are the same for every reader.
    """
    shape = (int(sections.max()), len(sections))
    spans, lengths, turns = (
        np.broadcast_to(values.reshape(len(values), -1), shape)
        for values in map(chosen.value, ("piece_span", "piece_compressed", "piece_phasing"))
    )
    # A line shorter than the longest only repeats its first piece at the front.
    is_own = np.arange(shape[0])[:, None] >= shape[0] - sections
    texts = np.full(shape, "", dtype=object)
    texts[is_own] = (
        _worded("span {} mm, ", np.rint(spans[is_own]))
        + _worded("order {} mm, ", np.rint(lengths[is_own]))
        + _worded("phasing {} deg", turns[is_own])
    )
    texts[:-1][is_own[:-1]] += "; "
    lines: NDArray[np.object_] = np.add.reduce(texts)
    return lines


def _worded(template: str, values: Array) -> NDArray[np.object_]:
    distinct, inverse = np.unique(values, return_inverse=True)
    return np.array([_figure_in(template, value) for value in distinct.tolist()], dtype=object)[inverse]


@lru_cache(maxsize=20_000)
def _figure_in(template: str, value: float) -> str:
    return template.format(digits(value)) if value == value else template.replace("{} mm", digits(value))


@lru_cache(maxsize=40)
def _ids(catalogue: Catalogue, kind: str) -> NDArray[np.object_]:
    return np.array([*(part.id for part in catalogue.parts(kind)), None], dtype=object)


def _messages(flags: Mapping[tuple[str, str], Mask]) -> NDArray[np.object_]:
    """Return each row's summary. A flag is an argument of `summary` and a rule."""
    return _for_each_row(flags, lambda raised: str(sentences.summary(**raised)))


def _for_each_row(
    flags: Mapping[tuple[str, str], Mask], make: Callable[[Mapping[str, list[str]]], object]
) -> NDArray[np.object_]:
    """Call `make` once for each distinct set of flags, with the rules that are raised under each kind."""
    table = np.array(list(flags.values())).T
    packed = np.ascontiguousarray(np.packbits(table, axis=1))
    _, firsts, inverse = np.unique(packed.view(f"V{packed.shape[1]}").ravel(), return_index=True, return_inverse=True)
    made = np.full(len(firsts), None)
    for at, first in enumerate(firsts):
        raised: dict[str, list[str]] = defaultdict(list)
        for kind, rule in compress(flags, table[first]):
            raised[kind].append(rule)
        made[at] = make(raised)
    return made[inverse]
