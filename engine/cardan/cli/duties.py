"""This module holds the commands that take a duty: select, check, compare and sweep."""

from pathlib import Path
from typing import Annotated

import typer

from cardan.cli import arguments
from cardan.cli.arguments import EXIT_STATUS, files_and_changes, only_file, print_answer, write_files
from cardan.cli.documents import AskedDocuments, Drawing, Enquiry, Model
from cardan.cli.locales import Lang, Units, chosen_locale
from cardan.cli.tables import Columns, Decimal, Preview, SpectrumOptions
from cardan.doubts import subjects_of
from cardan.language import LocaleChoice
from cardan.read.duty.words import read_words
from cardan.read.notation.units import unit_system
from cardan.show.documents import Solved
from cardan.show.files import Writer, suffix_of
from cardan.show.terminal.result import result_page
from cardan.tasks import select as selecting
from cardan.tasks.context import context_of
from cardan.tasks.solved_duty import Detail

Part = Annotated[str | None, typer.Option(metavar="ID", help="Default: the cheapest that passes, else the nearest.")]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Also write the table as CSV or XLSX.")
]


def _finish(solved: Solved, wanted: Detail, as_json: bool, locale: LocaleChoice) -> None:
    result = solved.with_only(wanted.explain, wanted.headroom)
    print_answer(as_json, result, lambda: result_page(result), locale, solved.units)
    raise typer.Exit(EXIT_STATUS[result.status])


def select(
    call: typer.Context,
    words: arguments.Words = None,
    catalogue: arguments.Catalogues = None,
    prices: arguments.Prices = None,
    rules: arguments.Rules = None,
    encoding: arguments.Encoding = None,
    column: Columns = None,
    decimal: Decimal = None,
    preview: Preview = False,
    strict: arguments.Strict = False,
    explain: arguments.Explain = False,
    report: arguments.Report = None,
    drawing: Drawing = None,
    model: Model = None,
    enquiry: Enquiry = None,
    units: Units = None,
    lang: Lang = None,
    as_json: arguments.AsJson = False,
    headroom: arguments.Headroom = False,
) -> None:
    """Find the cheapest shaft that meets every rule.

    The duty is a YAML or JSON file, values such as angle=7, or a file and values that override it. It needs torque and
    speed (or a motor), an angle (or an offset) and a life. Add a length, or the critical speed is not checked.
    Bare numbers are in Nm, kW, rpm, degrees, h and mm; text may carry its own unit. docs/duty.md lists every key.

    \b
    cardan select motor.power=30 motor.speed=970 distance=1200 offset=100 life=20000
    cardan select power=150hp speed=1450 angle=7 life=2000 length=59in
    cardan select examples/pump.yaml angle=9 --report pump.html
    cardan select examples/pump.yaml --drawing pump.pdf --enquiry pump.xlsx
    """
    locale = chosen_locale(call, lang, units)
    files, changes = files_and_changes(words)
    documents = AskedDocuments(report=report, drawing=drawing, model=model, enquiry=enquiry)
    context = context_of(catalogue, prices, rules, strict, encoding)
    wanted = Detail(explain, headroom or not as_json, other_makes=True)
    tables = SpectrumOptions(locale, column, decimal, preview, as_json)
    written = tables.written(context, only_file(files), changes)
    solved = selecting.select(context, written, **documents.detail(wanted)._asdict())
    documents.write(solved, arguments.inputs_of(words, catalogue, prices, rules, tables.files), locale)
    _finish(solved, wanted, as_json, locale)


def check(
    call: typer.Context,
    words: arguments.Words = None,
    joint: Annotated[
        str | None, typer.Option(metavar="ID", help="A size of any bundled catalogue, or of yours.")
    ] = None,
    tube: Annotated[
        str | None,
        typer.Option(metavar="ID|SIZE", help="An id, or diameter x wall with any material: '100x3 aluminium'."),
    ] = None,
    profile: Part = None,
    coating: Part = None,
    flange: Part = None,
    sections: Annotated[int | None, typer.Option(metavar="N", help="Default: the cheapest number that passes.")] = None,
    shaft: arguments.Shaft = None,
    catalogue: arguments.Catalogues = None,
    prices: arguments.Prices = None,
    rules: arguments.Rules = None,
    encoding: arguments.Encoding = None,
    column: Columns = None,
    decimal: Decimal = None,
    preview: Preview = False,
    strict: arguments.Strict = False,
    explain: arguments.Explain = False,
    report: arguments.Report = None,
    drawing: Drawing = None,
    model: Model = None,
    enquiry: Enquiry = None,
    units: Units = None,
    lang: Lang = None,
    as_json: arguments.AsJson = False,
    headroom: arguments.Headroom = False,
) -> None:
    """Check a size, or a shaft that you have, against every rule that the data allows.

    The duty is given as for select, and may be incomplete. Words such as joint.rating=1500 or tube.bore=70 describe
    your own parts.

    \b
    cardan check --tube 3x0.083in centre_length=58in speed=3500
    cardan check examples/pump.yaml --joint swc-i-150 --tube 102x3.6
    """
    from cardan.tasks.solve import solve

    locale = chosen_locale(call, lang, units)
    files, changes = files_and_changes(words) if words or not tube else ([], {})
    documents = AskedDocuments(report=report, drawing=drawing, model=model, enquiry=enquiry)
    context = context_of(catalogue, prices, rules, strict, encoding)
    parts = {
        "joint": joint,
        "tube": tube,
        "profile": profile,
        "coating": coating,
        "flange": flange,
        "sections": sections,
    }
    wanted = Detail(explain, headroom or not as_json)
    tables = SpectrumOptions(locale, column, decimal, preview, as_json)
    written = tables.written(context, only_file(files), changes)
    solved = solve(context, written, task="check", parts=parts, shaft=shaft, detail=documents.detail(wanted))
    documents.write(solved, arguments.inputs_of(words, catalogue, prices, rules, tables.files), locale)
    _finish(solved, wanted, as_json, locale)


def _table_writer(path: Path, records: list[dict[str, object]]) -> Writer:
    from cardan.show.tables.spreadsheets import TABLE_SUFFIXES, write_table

    suffix, rows = suffix_of(path, TABLE_SUFFIXES), (list(record.values()) for record in records)
    return lambda stream: write_table(stream, suffix, list(records[0]), rows)


def compare(
    call: typer.Context,
    words: arguments.Words = None,
    joint: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help="A size to compare; repeat it. Default: the winner and its neighbours."),
    ] = None,
    shaft: arguments.Shaft = None,
    catalogue: arguments.Catalogues = None,
    prices: arguments.Prices = None,
    rules: arguments.Rules = None,
    encoding: arguments.Encoding = None,
    column: Columns = None,
    decimal: Decimal = None,
    strict: arguments.Strict = False,
    output: Output = None,
    units: Units = None,
    lang: Lang = None,
    as_json: arguments.AsJson = False,
) -> None:
    """Show sizes, or several duties, side by side.

    \b
    cardan compare examples/pump.yaml
    cardan compare examples/pump.yaml examples/two-piece-line.yaml
    """
    from cardan.show.tables.comparison import comparison_records
    from cardan.show.terminal.overviews import comparison_page
    from cardan.tasks import compare as comparing

    locale = chosen_locale(call, lang, units)
    files, changes = files_and_changes(words)
    context = context_of(catalogue, prices, rules, strict, encoding)
    tables = SpectrumOptions(locale, column, decimal)
    duties = tables.each_written(context, [*files] or [None], changes)
    comparison = comparing.compare(context, duties, joints=joint or (), shaft=shaft)
    if output:
        writers = {output: _table_writer(output, comparison_records(comparison))}
        write_files(writers, arguments.inputs_of(words, catalogue, prices, rules, tables.files), locale)
    print_answer(
        as_json, comparison, lambda: comparison_page(comparison), locale, unit_system(duties[0].imperial_numbers())
    )


def sweep(
    call: typer.Context,
    vary: Annotated[
        list[str],
        typer.Option(
            metavar="KEY=FROM:TO:STEP",
            help="An input to vary, once or twice. A list works too: driver=electric,converter.",
        ),
    ],
    words: arguments.Words = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE.png", help="Also draw cost steps, or a map of sizes (PNG, SVG or PDF).")
    ] = None,
    shaft: arguments.Shaft = None,
    catalogue: arguments.Catalogues = None,
    prices: arguments.Prices = None,
    rules: arguments.Rules = None,
    encoding: arguments.Encoding = None,
    column: Columns = None,
    decimal: Decimal = None,
    strict: arguments.Strict = False,
    output: Output = None,
    units: Units = None,
    lang: Lang = None,
    as_json: arguments.AsJson = False,
) -> None:
    """Show the winner over a range of one or two inputs.

    \b
    cardan sweep examples/pump.yaml --vary angle=3:15:1 --plot angle.png
    """
    from cardan.show.terminal.overviews import sweep_page
    from cardan.tasks import sweep as sweeping

    locale = chosen_locale(call, lang, units)
    files, changes = files_and_changes(words)
    context = context_of(catalogue, prices, rules, strict, encoding)
    tables = SpectrumOptions(locale, column, decimal)
    written = tables.written(context, only_file(files), changes)
    result = sweeping.sweep(context, written, vary=read_words(vary), shaft=shaft)
    written_units = unit_system(written.imperial_numbers())
    writers: dict[Path, Writer] = {}
    if plot:
        from cardan.show.report.charts import PLOT_SUFFIXES, write_sweep_plot

        suffix = suffix_of(plot, PLOT_SUFFIXES)
        writers[plot] = lambda stream: write_sweep_plot(stream, result, suffix)
    if output:
        records = [
            {**point.set, **point.model_dump(exclude={"set", "conflict"}), "doubts": subjects_of(point.doubts)}
            for point in result.points
        ]
        writers[output] = _table_writer(output, records)
    write_files(writers, arguments.inputs_of(words, catalogue, prices, rules, tables.files), locale, written_units)
    print_answer(as_json, result, lambda: sweep_page(result), locale, written_units)
