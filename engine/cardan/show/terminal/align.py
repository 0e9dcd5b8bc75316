"""The changes that make a line run evenly, as text."""

from cardan.explain.alignment import Alignment, Running
from cardan.language import figure, joined, phrase, say
from cardan.read.method.names import QUALIFIER
from cardan.search.even_running import OF_UNEVEN_RUNNING
from cardan.show.terminal.page import STYLES, Page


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
    page.labelled(say("Note"), alignment.notes)
    return page


def _running(page: Page, label: str, running: Running) -> None:
    angles = joined(" / ", (_degrees(joint.angle) for joint in running.joints))
    equivalent = _degrees(running.values["equivalent_angle"])
    page.labelled(label, say("Joints at {angles}, equivalent to {angle}.", angles=angles, angle=equivalent), "")
    # The remedies of uneven running would only send the reader here.
    failing = [
        say(
            "{title}: {demand} against {capacity}.",
            title=phrase(check.title),
            demand=figure(check.demand, check.unit, 3),
            capacity=figure(check.capacity, check.unit, 3),
        )
        if check.rule.removeprefix(QUALIFIER) in OF_UNEVEN_RUNNING or not check.note
        else check.note
        for check in running.checks
        if check.verdict in ("warn", "fail")
    ]
    page.labelled(say("Warning"), failing, STYLES["warn"])


def _degrees(angle: float | None) -> str:
    return figure(angle and round(angle, 2), "°")
