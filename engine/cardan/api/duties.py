"""This module reads the duty that a Python program gives."""

import warnings
from collections.abc import Mapping

from cardan.explain.shaft_duty import Context
from cardan.read.duty.loading import DutySource, WrittenDuty
from cardan.read.tables.choices import decimal_mark
from cardan.tasks.spectra import Reading, check_has_a_table, named_tables, with_spectra


def written_in_python(
    context: Context, duty: DutySource, columns: Mapping[str, str] | None = None, decimal: str | None = None
) -> WrittenDuty:
    """Its spectrum may be a file or a DataFrame. The doubts about that come as Python warnings too."""
    (rest, tables), reading = named_tables(context.written(duty)), Reading(columns, decimal_mark(decimal))
    check_has_a_table(reading, tables)
    written, spectra = with_spectra(context, rest, tables, reading)
    for doubt in (doubt for each in spectra for doubt in each.doubts):
        warnings.warn(str(doubt.text), stacklevel=3)
    return written
