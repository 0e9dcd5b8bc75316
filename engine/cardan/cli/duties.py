"""The commands that take a duty: select, check, compare and sweep."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import typer

from cardan.cli import options
from cardan.cli.documents import Documents, Drawing, Enquiry, Model
from cardan.cli.encoding import Encoding
from cardan.cli.options import EXIT_STATUS, files_and_changes, only_file, print_answer, writing
from cardan.cli.reader import Lang, Units
from cardan.explain.records import Result, VehicleResult
from cardan.read.duty.loading import read_words, written_duty
from cardan.read.notation.units import unit_system
from cardan.show.terminal.result import result_page
from cardan.tasks import check as checking
from cardan.tasks import compare as comparing
from cardan.tasks import select as selecting
from cardan.tasks.setting import setting_of
from cardan.tasks.sizing import Sizing

Part = Annotated[str | None, typer.Option(metavar="ID", help="Default: the cheapest that passes, else the nearest.")]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Also write the table as CSV or XLSX.")
]


def _finish(
    sizing: Sizing[Result | VehicleResult],
    documents: Documents,
    inputs: list[str | Path],
    as_json: bool,
    explain: bool,
    headroom: bool,
) -> None:
    documents.write(sizing, inputs)
    result = sizing.with_only(explain, headroom or not as_json)
    print_answer(as_json, result, lambda: result_page(result), sizing.units)
    raise typer.Exit(EXIT_STATUS[result.status])


def select(
    words: options.Words = None,
    catalogue: options.Catalogues = None,
    prices: options.Prices = None,
    rules: options.Rules = None,
    encoding: Encoding = None,
    strict: options.Strict = False,
    explain: options.Explain = False,
    report: options.Report = None,
    drawing: Drawing = None,
    model: Model = None,
    enquiry: Enquiry = None,
    units: Units = None,
    lang: Lang = None,
    as_json: options.AsJson = False,
    headroom: options.Headroom = False,
) -> None:
    """Find the cheapest shaft that meets every rule.

    The duty is a YAML or JSON file, KEY=VALUE words, or a file with words that override it. It needs torque and
    speed (or a motor), an angle (or an offset) and a life. Add a length, or the critical speed is not checked.
    Bare numbers are in Nm, kW, rpm,
    degrees, h and mm; text may carry its own unit. docs/duty.md lists every key.

    \b
    cardan select motor.power=30 motor.speed=970 distance=1200 offset=100 life=20000
    cardan select power=150hp speed=1450 angle=7 life=2000 length=59in
    cardan select examples/pump.yaml angle=9 --report pump.html
    cardan select examples/pump.yaml --drawing pump.pdf --enquiry pump.xlsx
    """
    files, changes = files_and_changes(words)
    documents = Documents(report, drawing, model, enquiry)
    sizing = selecting.select(
        setting_of(catalogue, prices, rules, strict),
        only_file(files),
        changes,
        explain=explain or bool(report),
        headroom=headroom or bool(report) or not as_json,
        other_makes=True,
    )
    _finish(sizing, documents, options.inputs_of(words, catalogue, prices, rules), as_json, explain, headroom)


def check(
    words: options.Words = None,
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
    shaft: options.Shaft = None,
    catalogue: options.Catalogues = None,
    prices: options.Prices = None,
    rules: options.Rules = None,
    encoding: Encoding = None,
    strict: options.Strict = False,
    explain: options.Explain = False,
    report: options.Report = None,
    drawing: Drawing = None,
    model: Model = None,
    enquiry: Enquiry = None,
    units: Units = None,
    lang: Lang = None,
    as_json: options.AsJson = False,
    headroom: options.Headroom = False,
) -> None:
    """Check a size, or a shaft that you have, against every rule that the data allows.

    The duty is given as for select, and may be incomplete. Words such as joint.rating=1500 or tube.bore=70 describe
    your own parts.

    \b
    cardan check --tube 3x0.083in centre_length=58in speed=3500
    cardan check examples/pump.yaml --joint swc-i-150 --tube 102x3.6
    """
    files, changes = files_and_changes(words)
    documents = Documents(report, drawing, model, enquiry)
    parts = {
        "joint": joint,
        "tube": tube,
        "profile": profile,
        "coating": coating,
        "flange": flange,
        "sections": sections,
    }
    sizing = checking.check(
        setting_of(catalogue, prices, rules, strict),
        only_file(files),
        changes,
        parts=parts,
        shaft=shaft,
        explain=explain or bool(report),
        headroom=headroom or bool(report) or not as_json,
    )
    _finish(sizing, documents, options.inputs_of(words, catalogue, prices, rules), as_json, explain, headroom)


def _units_of(file: str | None, changes: Mapping[str, Any]) -> str:
    return unit_system(written_duty(file, changes).imperial_numbers())


def _write_records(path: Path, inputs: list[str | Path], records: list[dict[str, object]]) -> None:
    from cardan.show.tables.spreadsheets import TABLE_SUFFIXES, write_table

    with writing(path, TABLE_SUFFIXES, inputs) as (stream, suffix):
        write_table(stream, suffix, list(records[0]), (list(record.values()) for record in records))


def compare(
    words: options.Words = None,
    joint: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help="A size to compare; repeat it. Default: the winner and its neighbours."),
    ] = None,
    shaft: options.Shaft = None,
    catalogue: options.Catalogues = None,
    prices: options.Prices = None,
    rules: options.Rules = None,
    encoding: Encoding = None,
    strict: options.Strict = False,
    output: Output = None,
    units: Units = None,
    lang: Lang = None,
    as_json: options.AsJson = False,
) -> None:
    """Show sizes, or several duties, side by side.

    \b
    cardan compare examples/pump.yaml
    cardan compare examples/pump.yaml examples/two-piece-line.yaml
    """
    from cardan.show.tables.comparison import comparison_records
    from cardan.show.terminal.overviews import comparison_page

    files, changes = files_and_changes(words)
    sources: list[str | None] = [*files] or [None]
    setting = setting_of(catalogue, prices, rules, strict)
    comparison = comparing.compare(setting, sources, changes, joints=joint or (), shaft=shaft)
    if output:
        _write_records(output, options.inputs_of(words, catalogue, prices, rules), comparison_records(comparison))
    print_answer(as_json, comparison, lambda: comparison_page(comparison), _units_of(sources[0], changes))


def sweep(
    vary: Annotated[
        list[str],
        typer.Option(
            metavar="KEY=FROM:TO:STEP",
            help="An input to vary, once or twice. A list works too: driver=electric,converter.",
        ),
    ],
    words: options.Words = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE.png", help="Also draw cost steps, or a map of sizes (PNG, SVG or PDF).")
    ] = None,
    shaft: options.Shaft = None,
    catalogue: options.Catalogues = None,
    prices: options.Prices = None,
    rules: options.Rules = None,
    encoding: Encoding = None,
    strict: options.Strict = False,
    output: Output = None,
    units: Units = None,
    lang: Lang = None,
    as_json: options.AsJson = False,
) -> None:
    """Show the winner over a range of one or two inputs.

    \b
    cardan sweep examples/pump.yaml --vary angle=3:15:1 --plot angle.png
    """
    from cardan.show.terminal.overviews import sweep_page
    from cardan.tasks import sweep as sweeping

    files, changes = files_and_changes(words)
    setting = setting_of(catalogue, prices, rules, strict)
    result = sweeping.sweep(setting, only_file(files), changes, vary=read_words(vary), shaft=shaft)
    inputs = options.inputs_of(words, catalogue, prices, rules)
    if plot:
        from cardan.show.report.charts import PLOT_SUFFIXES, write_sweep_plot

        with writing(plot, PLOT_SUFFIXES, inputs, _units_of(only_file(files), changes)) as (stream, suffix):
            write_sweep_plot(stream, result, suffix)
    if output:
        _write_records(output, inputs, [{**point.set, **point.model_dump(exclude={"set"})} for point in result.points])
    print_answer(as_json, result, lambda: sweep_page(result), _units_of(only_file(files), changes))
