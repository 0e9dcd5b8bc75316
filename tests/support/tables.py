"""Tables as their readers see them."""

from types import SimpleNamespace

from cardan.read.files.sheets import read_sheets
from cardan.tasks import spectra
from cardan.tasks.context import context_of


def read_spectrum(path):
    found = spectra.read_spectrum(context_of(), read_sheets(path), spectra.Reading(), spectra.Beside())
    return SimpleNamespace(
        classes=found.keys["spectrum"], warnings=[each.text for each in found.doubts], **found._asdict()
    )
