"""This module writes the summary of a batch."""

from cardan.language import joined, listing, say
from cardan.read.tables.names import earlier_results
from cardan.show.terminal.page import STYLES, Page
from cardan.show.words import answer as words
from cardan.show.words.doubts import beside_doubts, doubt_remarks
from cardan.tasks.batch import BatchRun
from cardan.tasks.fewest_sizes import FewestSizes, range_rows


def _rows(count: int) -> str:
    return say("1 row") if count == 1 else say("{count} rows", count=count)


def _counted(status: str, count: int) -> str:
    return {
        "selected": say("{count} selected", count=count),
        "provisional": say("{count} provisional", count=count),
        "infeasible": say("{count} infeasible", count=count),
        "error": say("{count} error", count=count),
    }[status]


def batch_page(run: BatchRun, output: str) -> Page:
    context, summary = run.context, run.summary
    page = Page()
    counts = joined(", ", (_counted(*each) for each in summary.statuses.most_common()))
    rows = _rows(summary.statuses.total())
    page.text(say("Wrote {rows} to {output}: {counts}.", rows=rows, output=output, counts=counts), "bold")
    page.labelled(say("Error"), summary.first_errors, STYLES["error"])
    page.labelled(say("Hint"), run.hints)
    page.remarks(doubt_remarks(run.doubts))
    page.labelled(say("Warning"), list(run.unproven()), STYLES["warn"])
    page.labelled(say("Read"), run.table.description)
    if others := run.other_columns:
        page.labelled(say("Not read"), say("{columns} (passed through)", columns=listing(others, 50)))
    if summary.lengthless:
        skipped = say("the critical speed, in {rows} without a length", rows=_rows(summary.lengthless))
        page.labelled(say("Skipped"), skipped)
    given = {target.path for target in run.table.targets.values()} | set(run.words)
    if given.isdisjoint([("driver",), ("shock_factor",)]):
        assumed = say("an electric driver in every row; `cardan select` shows all that a row assumes")
        page.labelled(say("Assumed"), assumed)
    renamed = [
        say("The table has its own column {name}, so the result's is {header}.", name=name, header=header)
        for name, header in zip(run.result_columns, run.result_headers, strict=True)
        if name != header and not earlier_results(run.table.headers)
    ]
    page.labelled(say("Note"), [*renamed, *beside_doubts(context.catalogue.notes, run.doubts)])
    if run.sizes and run.sizes.joints:
        _add_sizes(page, run.sizes)
    page.text(words.closing(context.catalogue.currency))
    return page


def _add_sizes(page: Page, sizes: FewestSizes) -> None:
    page.heading(say("Sizes taken: {joints}", joints=listing(sizes.joints, 50)))
    header, *rows = range_rows(sizes.ranges, sizes.currency)
    taken = min(sizes.max_sizes, sizes.ranges[-1].sizes)
    styled = [
        [(cell, "bold" if each.sizes == taken else "") for cell in row]
        for each, row in zip(sizes.ranges, rows, strict=True)
    ]
    page.table([header, *styled], ">" * (len(header) - 1) + "<", indent=2)
    if sizes.quantity_column:
        page.text(say("Each row counts as often as its column {header} says.", header=sizes.quantity_column))
    else:
        page.text(say("Each row counts once, as there is no column quantity."))
    if sizes.unpriced_rows:
        unpriced = say(
            "No shaft with a price fits {rows}. There the lowest ratings are taken, and no cost is counted.",
            rows=_rows(sizes.unpriced_rows),
        )
        page.text(unpriced)
    page.blank()
