"""The summary of a batch."""

from cardan.language import listing
from cardan.show.terminal.page import STYLES, Page
from cardan.show.words import answer as words
from cardan.tasks.batch import BatchRun, resemblance_warnings


def _rows(count: int) -> str:
    return f"{count:,} row{'s' * (count != 1)}"


def batch_page(run: BatchRun, output: str) -> Page:
    setting, table, tally = run.setting, run.table, run.tally
    page = Page()
    counts = ", ".join(f"{count:,} {status}" for status, count in tally.statuses.most_common())
    page.text(f"Wrote {_rows(tally.statuses.total())} to {output}: {counts}.", "bold")
    page.labelled("Error", tally.first_errors, STYLES["error"])
    page.labelled("Warning", resemblance_warnings(table), STYLES["warn"])
    page.labelled("Not read", listing(table.other_columns, 50) + " (passed through)" * bool(table.other_columns))
    if tally.lengthless:
        page.labelled("Skipped", f"the critical speed, in {_rows(tally.lengthless)} without a length")
    if all(target.key not in ("driver", "shock_factor") for target in table.targets.values()):
        page.labelled("Assumed", "an electric driver in every row; `cardan select` shows all that a row assumes")
    page.labelled("Note", setting.catalogue.notes)
    page.text(words.closing(setting.catalogue.currency))
    return page
