"""This module writes the options of a duty as text."""

from collections.abc import Iterator

from cardan.explain.records import PartOption, PartOptions
from cardan.explain.sentences import currency_name
from cardan.language import joined, say, shown
from cardan.show.terminal.page import STYLES, Page, StyledText
from cardan.show.words import answer as words
from cardan.show.words import options as option_words
from cardan.show.words.doubts import doubt_remarks


def options_page(found: PartOptions, show_all: bool = False) -> Page:
    page = Page()
    page.text(found.name or "", "bold")
    label = shown(words.STATUSES[found.status]).upper()
    meaning = found.shaft.designation if found.shaft else say("`cardan select` says why.")
    page.labelled(label, meaning, STYLES[found.status], width=len(label) + 2)
    page.blank()
    rows: list[list[StyledText]] = [["", "", "", say("Cost"), say("Extra"), ""]]
    for kind, options in found.options.items():
        rows += _rows(found, kind, options, show_all)
    used = [at for at in range(len(rows[0])) if any(row[at] for row in rows[1:])]
    page.table([[row[at] for at in used] for row in rows], "".join("<<<>><"[at] for at in used))
    page.blank()
    page.remarks(doubt_remarks(found.doubts))
    unit = say("Costs are in {currency}.", currency=currency_name(found.currency)) if found.currency else ""
    how = say("> is in the answer. Choose another as in only.joint=ID.")
    page.text(joined(" ", (how, unit, "" if show_all else say("--all lists every part."))))
    page.text(words.closing(found.currency))
    return page


def _rows(found: PartOptions, kind: str, options: list[PartOption], show_all: bool) -> Iterator[list[StyledText]]:
    title = option_words.KIND_TITLES[kind]
    for option in option_words.in_order([each for each in options if each.is_near or show_all]):
        is_taken = found.shaft is not None and option.id == getattr(found.shaft, kind)
        style = "bold" if is_taken else "dim" if option.status == "infeasible" else ""
        cost = "" if option.cost is None else words.amount(option.cost)
        texts = (str(option.id), cost, option_words.extra(option), option_words.standing(option))
        yield [title, ">" if is_taken else "", *((text, style) if text else "" for text in texts)]
        title = ""
    if not show_all and (rest := option_words.the_rest([each for each in options if not each.is_near])):
        yield [title, "", "", "", "", (rest, "dim")]
