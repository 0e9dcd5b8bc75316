"""This module reads what a user says about columns, as in --column "Pmot=power [kW]"."""

from collections.abc import Iterable, Mapping, Sequence

from cardan.errors import Problem, quoted, raise_any, refusal, suggestion
from cardan.language import say
from cardan.read.fields.keys import Group, Target, find_target, unknown_key_message

IGNORE = "ignore"
_OPTION = "--column"


def option(handle: str, meaning: str) -> str:
    """Return the words that settle a column."""
    return f'{_OPTION} "{handle}={meaning}"'


def read_options(words: Iterable[str] | None) -> dict[str, str]:
    stated: dict[str, str] = {}
    for word in words or ():
        handle, _, meaning = (each.strip() for each in word.rpartition("="))
        if not (handle and meaning):
            message = say("{word} is not HEADER=KEY. Write it as in {example}.", word=quoted(word), example="B=speed")
            raise refusal(message, _OPTION)
        if stated.setdefault(handle, meaning) != meaning:
            raise refusal(say("is given twice. Remove one of them."), f"{_OPTION} {handle}")
    return stated


def decimal_mark(word: str | None) -> str | None:
    marks = {"point": ".", "comma": ",", ".": ".", ",": ",", None: None}
    if not isinstance(word, str | None) or word not in marks:
        raise refusal(say("must be point or comma, not {given}.", given=quoted(word)), "decimal")
    return marks[word]


def plain(header: str) -> str:
    return " ".join(header.split()).casefold()


class ColumnChoices:
    """With `is_shared`, the choices serve several tables, and `refuse_unused` is called after the last."""

    def __init__(self, stated: Mapping[str, str] | None = None, is_shared: bool = False) -> None:
        if not isinstance(stated, Mapping | None):
            example = '{"Pmot": "power [kW]"}'
            raise refusal(say("must give each header its key, as in {example}.", example=example), "columns")
        self.stated = {str(handle): str(meaning).strip() for handle, meaning in (stated or {}).items()}
        self.is_shared = is_shared
        self.unused = dict.fromkeys(self.stated, say("no table is given. It is for a CSV file or a workbook."))

    def names(self, header: str) -> bool:
        return plain(header) in map(plain, self.stated)

    def of(
        self, group: type[Group], headers: Sequence[Sequence[str]], letters: Sequence[str]
    ) -> dict[int, Target | None]:
        """Return what is chosen for each column, with None to ignore it. A column has several ways to be written."""
        chosen: dict[int, Target | None] = {}
        for handle, meaning in self.stated.items():
            places, target = self._places(handle, headers, letters), find_target(group, meaning)
            if not places:
                cure = suggestion(handle, [each[0] for each in headers if each[0]])
                fault = say("the table has no such column. {cure}", cure=cure)
            elif not (target or meaning.lower() == IGNORE):
                fault = f"{quoted(meaning)} " + unknown_key_message(group, meaning.partition("[")[0].strip())
            elif (target and len(places) > 1) or not chosen.keys().isdisjoint(places):
                fault = say("does not name one column once. Name it by its letter, as {at}.", at=letters[places[-1]])
            else:
                chosen |= dict.fromkeys(places, target)
                self.unused.pop(handle, None)
                continue
            if handle in self.unused:
                self.unused[handle] = fault
        if not self.is_shared:
            self.refuse_unused()
        return chosen

    def _places(self, handle: str, headers: Sequence[Sequence[str]], letters: Sequence[str]) -> list[int]:
        """A header goes before a letter, and K:K is always the letter. A letter serves the first table alone."""
        exact = [at for at, own in enumerate(headers) if handle in own]
        lettered = [at for at, own in enumerate(letters) if handle in (own, f"{own}:{own}") and handle in self.unused]
        return exact or lettered or [at for at, own in enumerate(headers) if plain(handle) in map(plain, own)]

    def refuse_unused(self) -> None:
        raise_any(Problem(fault, f"{_OPTION} {handle}") for handle, fault in self.unused.items())
