"""This module writes the changes that make a line run evenly, as text."""

from cardan.explain.align import Alignment, Running
from cardan.language import say
from cardan.show.terminal.page import STYLES, Page
from cardan.show.words.align import angles_of, warnings_of
from cardan.show.words.doubts import doubt_remarks


def alignment_page(alignment: Alignment) -> Page:
    page = Page()
    page.text(alignment.name or "", "bold")
    page.text(alignment.message, STYLES["fail" if alignment.status == "incurable" else "pass"])
    page.blank()
    _running(page, say("Now"), alignment)
    for count, change in enumerate(alignment.changes, start=1):
        page.blank()
        page.labelled(say("Change {count}", count=count), [move.text for move in change.moves])
        _running(page, say("Then"), change)
    page.blank()
    page.remarks(doubt_remarks(alignment.doubts))
    page.labelled(say("Note"), alignment.notes)
    return page


def _running(page: Page, label: str, running: Running) -> None:
    page.labelled(label, angles_of(running), "")
    page.labelled(say("Warning"), warnings_of(running), STYLES["warn"])
