"""This module decides which choice a word means.

Among the many names of a table, such as that of machines, spelling is forgiven.
"""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from functools import cache
from itertools import chain

from cardan.errors import Fault, quoted, suggestion
from cardan.language import figure, joined, listing, phrase, say
from cardan.language.locales import LANGUAGES, translations
from cardan.read.method.declarations import Quantity
from cardan.read.notation.words import fold as fold

# One wrong letter in a word of five.
_SAME_WORD = 0.8
_EXAMPLES = 3


def read_choice(quantity: Quantity, text: str) -> str:
    folded = fold(text)
    for choice, others in quantity.choices.items():
        if any(fold(spelling) == folded for spelling in (choice, *others)):
            return choice
    if not quantity.rows:
        raise Fault(
            say("{text} is not a choice. Use one of {choices}.", text=quoted(text), choices=", ".join(quantity.choices))
        )
    family = next(
        (each.choices for each in quantity.families if any(fold(name) in folded for name in each.names)), None
    )
    whole, partial = (list(family), []) if family else _resembling(quantity, _words(text[:80]))
    # One word of a longer name says too little: a `rig` need not be a drill rig.
    if _are_alike(quantity, meant := whole or (partial if len(_words(text)) > 1 else [])):
        return meant[0]
    # Last, since the translations are slow to load.
    if in_english := _translated_choices(tuple(quantity.choices)).get(folded):
        return in_english
    if whole or partial:
        names = listing((_with_factor(quantity, each) for each in whole or partial), 30, last="or")
        raise Fault(say("{text} does not say which. Write {choices}.", text=quoted(text), choices=names))
    if related := _with_same_noun(quantity, _words(text[:80])):
        if _only_describes_noun(quantity, _words(text)) and _are_alike(quantity, related):
            return related[0]
        message = say(
            "{text} is not in the table of machines. Write {choices}, if that fits, or else give service_factor.",
            text=quoted(text),
            choices=listing((_with_factor(quantity, each) for each in related), 30, last="or"),
        )
        raise Fault(message)
    if quantity.classes:
        classes = joined("; ", (_with_examples(quantity, each) for each in quantity.classes))
        message = say(
            "{text} is not in the table of machines. Write its class of shock, or give service_factor. The classes are:"
            " {classes}.",
            text=quoted(text),
            classes=classes,
        )
        raise Fault(message)
    cure = suggestion(text, quantity.choices)
    raise Fault(say("{text} is not in the table of the rule reference. {cure}", text=quoted(text), cure=cure))


def _are_alike(quantity: Quantity, choices: Sequence[str]) -> bool:
    """Tell whether there are choices, and all of them give the same figures and imply the same, such as a load."""
    implying = [names for by_choice in quantity.implies.values() for names in by_choice.values()]
    effects = {(quantity.row_of(each).figures, *(each in names for names in implying)) for each in choices}
    return len(effects) == 1


def _with_same_noun(quantity: Quantity, written: Sequence[str]) -> list[str]:
    """Return the pumps for a cooling water pump or a Kühlwasserpumpe."""
    known = set(written).difference(_words(" ".join(quantity.other_words)))
    nouns = {
        word
        for noun, endings in quantity.nouns.items()
        for word in _words(noun)
        if word in known or any(each.endswith(tuple(map(fold, endings))) for each in known)
    }
    return [choice for choice, others in quantity.choices.items() if nouns & {*_words(" ".join((choice, *others)))}]


def _only_describes_noun(quantity: Quantity, written: Sequence[str]) -> bool:
    """A stone crusher is a crusher. A reversing mixer is no mere mixer, since the table uses that word too."""
    names = (*quantity.choices, *chain(*quantity.choices.values()), *quantity.other_words)
    is_noun_last = bool(written) and written[-1] in _words(" ".join(quantity.nouns))
    return is_noun_last and set(written[:-1]).isdisjoint(_words(" ".join(names)))


def _factors(quantity: Quantity, choice: str) -> str:
    low, high = map(figure, quantity.row_of(choice).figures)
    return say("factor {low}", low=low) if low == high else say("factor {low} to {high}", low=low, high=high)


def _with_factor(quantity: Quantity, choice: str) -> str:
    return phrase(choice) + " (" + _factors(quantity, choice) + ")" if quantity.classes else choice


def _with_examples(quantity: Quantity, name: str) -> str:
    examples = [phrase(each) for each in quantity.row_of(name).choices if each != name][:_EXAMPLES]
    return say("{name}, such as {examples}", name=_with_factor(quantity, name), examples=listing(examples, last="or"))


@cache
def _translated_choices(choices: tuple[str, ...]) -> dict[str, str]:
    """Return the names as the page and the tables show them in other languages."""
    return {fold(name): choice for lang in LANGUAGES for choice in choices if (name := translations(lang).get(choice))}


def _is_misspelt(word: str, words: Sequence[str]) -> bool:
    """A word that is two letters longer is another word: a Großventilator is not just any Ventilator."""
    as_long = [each for each in words if abs(len(each) - len(word)) <= 1]
    return word.isalpha() and bool(get_close_matches(word, as_long, 1, _SAME_WORD))


def _words(text: str) -> list[str]:
    return [fold(word).removesuffix("s") for word in re.split(r"[\s_,()-]+", text) if word]


def _resembling(quantity: Quantity, written: Sequence[str]) -> tuple[list[str], list[str]]:
    """Return the choices that have just these words, and those that have them among others. Figures must be exact."""
    whole: dict[str, None] = {}
    partial: dict[str, None] = {}
    may_be_misspelt = set(written).difference(_words(" ".join(quantity.other_words)))
    for choice, others in quantity.choices.items():
        for words in map(_words, (choice, *others)):
            # One word must not hint at a longer name by a mere likeness: a cable is no roller table.
            loose = may_be_misspelt if len(written) > 1 or len(words) == 1 else ()
            if written and all(word in words or (word in loose and _is_misspelt(word, words)) for word in written):
                (whole if len(words) == len(written) else partial)[choice] = None
    return list(whole), list(partial)
