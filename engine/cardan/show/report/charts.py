"""This module draws the charts. Importing matplotlib is slow, so only what draws imports this module."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, BinaryIO

import matplotlib as mpl
import numpy as np
from markupsafe import Markup, escape
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from cardan.evaluate.arrays import Array
from cardan.explain.advice.curves import Curves
from cardan.explain.records import ClassResult, Sweep, SweepAxis, SweepPoint
from cardan.language import figure as number
from cardan.language import in_units, joined, say, shown, unit_text
from cardan.read.catalogue.model import INDEX
from cardan.show.plotting import plotting_with

PLOT_SUFFIXES = (".png", ".svg", ".pdf")
_BLUE, _RED, _GREY, _PALE = "#1f5f99", "#b3261e", "#6b7480", "#e9ebee"
_DASHES = ("--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)))
_MOST_TUBES = 8
_STYLE: Any = {
    "font.size": 9,
    "axes.titlesize": 10,
    "svg.fonttype": "none",
    "svg.hashsalt": "cardan",
    "text.parse_math": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": _PALE,
    "legend.frameon": False,
}


@contextmanager
def _chart(width: float = 4.8, height: float = 3.2) -> Iterator[tuple[Figure, Axes]]:
    with plotting_with(_STYLE):
        figure = Figure(figsize=(width, height), layout="constrained")
        axes = figure.subplots()
        for scale in (axes.xaxis, axes.yaxis):
            scale.set_major_formatter(_ticks())
        yield figure, axes


def _ticks() -> FuncFormatter:
    return FuncFormatter(lambda value, _: shown(number(round(float(value), 9), significant=6)))


def _axis_label(title: str, unit: str) -> str:
    return shown(joined(", ", (title, unit_text(unit))))


def _for_reader(values: Array, unit: str) -> Array:
    return values * in_units(1, unit)


def _svg(figure: Figure, axes: Axes, description: str) -> Markup:
    """The legend stands below the plot, where it can cover nothing."""
    axes.grid(True)
    figure.legend(loc="outside lower center", ncols=2)
    text = io.StringIO()
    figure.savefig(text, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    svg = re.sub(r"<style.*?</style>", "", text.getvalue()[text.getvalue().index("<svg") :], count=1, flags=re.DOTALL)
    svg = re.sub(r' xmlns(:xlink)?="[^"]*"', "", svg, count=2)
    return Markup(svg.replace("<svg", f'<svg class="chart" role="img" aria-label="{escape(shown(description))}"', 1))


def speed_chart(curves: Curves) -> Markup:
    length, speed = curves.point
    lengths = _for_reader(curves.x, "mm")
    others = [tube for tube in curves.lines if tube != curves.chosen][:_MOST_TUBES]
    with _chart() as (figure, axes):
        for tube, speeds in curves.lines.items():
            if tube == curves.chosen:
                label = shown(say("Tube {tube} (this shaft)", tube=tube))
                axes.plot(lengths, speeds, color=_BLUE, linewidth=2.2, label=label)
            elif tube in others:
                label = shown(say("Tube {tube}", tube=tube))
                axes.plot(lengths, speeds, color=_GREY, linestyle=_DASHES[others.index(tube) % 4], label=label)
        if curves.level:
            axes.axhline(curves.level, color="black", linewidth=0.8, label=shown(say("Limit of the joint")))
        if length and speed:
            axes.plot(in_units(length, "mm"), speed, "o", color=_RED, label=shown(say("Operating point")))
        elif speed:
            axes.axhline(speed, color=_RED, linewidth=1, label=shown(say("Top speed")))
        axes.set(
            xlabel=_axis_label(say("Length"), "mm"),
            ylabel=_axis_label(say("Permitted speed"), "rpm"),
            xlim=(0, lengths[-1]),
            ylim=(0, max(1.2 * (curves.level or 0), 2 * (speed or 0), 1)),
        )
        return _svg(figure, axes, say("Permitted speed over length for each tube, with the operating point"))


def life_chart(curves: Curves) -> Markup:
    with _chart() as (figure, axes):
        axes.semilogy(
            curves.x,
            curves.lines[curves.chosen],
            color=_BLUE,
            linewidth=2.2,
            label=shown(say("Life of {size}", size=curves.chosen)),
        )
        axes.axhline(curves.level or 0, color="black", linewidth=0.8, label=shown(say("Required life")))
        axes.plot(*np.array(curves.point, dtype=float), "o", color=_RED, label=shown(say("Operating point")))
        low, high = axes.get_ylim()
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,)))
        axes.yaxis.set_major_formatter(_ticks())
        axes.yaxis.set_minor_formatter(NullFormatter())
        axes.set(
            xlabel=_axis_label(say("Largest joint angle"), "°"),
            ylabel=_axis_label(say("Life"), "h"),
            xlim=(0, curves.x[-1]),
        )
        return _svg(figure, axes, say("Life over joint angle, with the operating point"))


def spectrum_chart(classes: Sequence[ClassResult]) -> Markup:
    """Plot the torque that is reached or exceeded over each share of the time."""
    falling = sorted(classes, key=lambda each: -(each.torque or 0))
    torques = _for_reader(np.array([each.torque or 0 for each in falling]), "Nm")
    edges = np.cumsum([0, *(each.share for each in falling)])
    with _chart(height=2.4) as (figure, axes):
        axes.stairs(
            torques, edges, fill=True, facecolor=_PALE, edgecolor=_BLUE, linewidth=1.5, label=shown(say("Load classes"))
        )
        axes.plot(0, torques[0], "o", color=_RED, clip_on=False, label=shown(say("Top torque")))
        axes.set(
            xlabel=_axis_label(say("Share of the time"), "%"), ylabel=_axis_label(say("Torque"), "Nm"), xlim=(0, 100)
        )
        return _svg(figure, axes, say("Torque over the share of the time for which it is reached"))


def damage_chart(classes: Sequence[ClassResult]) -> Markup:
    places = np.arange(1, len(classes) + 1)
    with _chart(height=2.4) as (figure, axes):
        axes.bar(
            places - 0.2,
            [each.share for each in classes],
            0.4,
            color=_PALE,
            edgecolor=_GREY,
            label=shown(say("Share of the time")),
        )
        axes.bar(
            places + 0.2,
            [each.damage_share or 0 for each in classes],
            0.4,
            color=_BLUE,
            label=shown(say("Share of the damage")),
        )
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        axes.set(xlabel=shown(say("Load class")), ylabel="%", xlim=(0.4, len(classes) + 0.6))
        return _svg(figure, axes, say("Share of the time and of the damage for each load class"))


def write_sweep_plot(stream: BinaryIO, sweep: Sweep, suffix: str) -> None:
    costs: dict[str, float] = {}
    for point in sweep.points:
        if point.joint:
            costs[point.joint] = min(costs.get(point.joint, np.inf), point.cost or np.inf)
    sizes = sorted(costs, key=costs.__getitem__)
    palette = mpl.colormaps["tab10" if len(sizes) <= 10 else "tab20"]
    colours = [palette(at % palette.N) for at in range(len(sizes))]
    with _chart(8, 4.8) as (figure, axes):
        (_cost_steps if len(sweep.axes) == 1 else _size_map)(axes, sweep, sizes, colours)
        handles = [Patch(color=colour, label=f" {size}") for size, colour in zip(sizes, colours, strict=True)]
        if any(point.joint is None for point in sweep.points):
            handles.append(Patch(color=_PALE, label=shown(" " + say("no shaft"))))
        figure.legend(handles=handles, loc="outside right upper", ncols=1 + len(handles) // 25)
        figure.savefig(stream, format=suffix[1:], dpi=150)


def _places(axis: SweepAxis, scale: Any) -> tuple[Any, Any]:
    """Return where each value stands on the axis, and the edges of their cells in rising order."""
    scale.set_label_text(_axis_label(axis.key, axis.unit))
    if isinstance(axis.values[0], str):
        places = np.arange(len(axis.values), dtype=float)
        scale.set_ticks(places, axis.values)
    else:
        places = _for_reader(np.array(axis.values, dtype=float), axis.unit)
    rising = np.sort(places)
    halves = np.diff(rising) / 2 if len(rising) > 1 else np.array([0.5])
    return places, np.concatenate(
        [[rising[0] - halves[0]], rising[:-1] + halves[: len(rising) - 1], [rising[-1] + halves[-1]]]
    )


def _cost_steps(axes: Axes, sweep: Sweep, sizes: list[str], colours: list[Any]) -> None:
    places, edges = _places(sweep.axes[0], axes.xaxis)
    points: list[SweepPoint] = [sweep.points[at] for at in np.argsort(places)]
    is_priced = all(point.cost is not None for point in points if point.joint)
    heights = np.array(
        [np.nan if not point.joint else point.cost if is_priced else sizes.index(point.joint) + 1 for point in points]
    )
    axes.stairs(heights, edges, baseline=None, color=_GREY, linewidth=0.8)
    shades = [colours[sizes.index(point.joint)] if point.joint else _PALE for point in points]
    axes.hlines(heights, edges[:-1], edges[1:], colors=shades, linewidth=4)
    axes.plot(np.sort(places), heights, "o", color="black", markersize=3)
    axes.bar(
        edges[:-1][np.isnan(heights)],
        1,
        np.diff(edges)[np.isnan(heights)],
        align="edge",
        color=_PALE,
        transform=axes.get_xaxis_transform(),
    )
    if not is_priced:
        axes.set_yticks(range(1, len(sizes) + 1), sizes)
    currency = say("index points") if sweep.currency == INDEX else sweep.currency or say("as in the catalogue")
    axes.set(
        xlim=(edges[0], edges[-1]), ylabel=shown(joined(", ", (say("Cost"), currency)) if is_priced else say("Size"))
    )
    axes.set_ylim(0, 1.1 * np.nanmax([*heights, 1]))
    title = (
        say("Cost of the cheapest shaft. A step lies somewhere between two dots.")
        if is_priced
        else say("Size of the cheapest shaft. A step lies somewhere between two dots.")
    )
    axes.set_title(shown(title), loc="left")
    axes.grid(True, axis="y")


def _size_map(axes: Axes, sweep: Sweep, sizes: list[str], colours: list[Any]) -> None:
    (across, x_edges), (up, y_edges) = _places(sweep.axes[0], axes.xaxis), _places(sweep.axes[1], axes.yaxis)
    codes = np.array([sizes.index(point.joint) + 1 if point.joint else 0 for point in sweep.points]).reshape(
        len(across), len(up)
    )
    grid = codes[np.argsort(across)][:, np.argsort(up)].T
    axes.pcolormesh(x_edges, y_edges, grid, cmap=ListedColormap([_PALE, *colours]), vmin=-0.5, vmax=len(sizes) + 0.5)
    axes.set_title(shown(say("Size of the cheapest shaft, computed at the centre of each cell")), loc="left")
