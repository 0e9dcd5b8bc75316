"""This module finds the part that a user means by an id, however it is spelt."""

import re
from collections.abc import Iterable

from cardan.errors import nearest, quoted, refusal, suggestion, unspaced
from cardan.language import listing, say
from cardan.read.catalogue.model import Catalogue, Part


def find_part(catalogue: Catalogue, kind: str, written: str) -> Part | None:
    """Return the part of this id, or the one that it spells otherwise (SWC250) or names without its series (1350)."""
    if written in catalogue.positions[kind]:
        return catalogue.part(kind, written)
    meant = _ids_meant(catalogue, kind, written)
    return catalogue.part(kind, meant[0]) if len(meant) == 1 else None


def _ids_meant(catalogue: Catalogue, kind: str, written: str) -> list[str]:
    def short_forms(part_id: str) -> Iterable[str]:
        series, _, rest = part_id.partition("-")
        return filter(None, (rest if series == catalogue.name else "", part_id.removesuffix("-fixed")))

    ids, wanted = catalogue.positions[kind], unspaced(written)
    if whole := [each for each in ids if unspaced(each) == wanted]:
        return whole
    short = [each for each in ids if wanted in map(unspaced, short_forms(each))]
    # A bare size does not tell its series: 225 may be swc-i-225 as well as swc-225.
    if short and not _series(wanted):
        return [each for each in ids if each in short or _figures(each) == _figures(written) != []]
    return short


def _series(part_id: str) -> str:
    return re.split(r"\d", unspaced(part_id))[0]


def _figures(part_id: str) -> list[str]:
    return re.findall(r"\d+(?:\.\d+)?", part_id.replace(",", "."))


def _ids_alike(catalogue: Catalogue, kind: str, written: str) -> list[str]:
    """Return the ids of the same size, as swc-250 is for SWC250BH, or else the one that is misspelt.

    An id with other letters is of another series, however much alike: SWP250 is no swc-250.
    """

    def is_related(part_id: str) -> bool:
        short, long = sorted((_series(written), _series(part_id)), key=len)
        return long.startswith(short) or long.endswith(short) or sorted(short) == sorted(long)

    def has_its_size(part_id: str) -> bool:
        short, long = sorted((_figures(written), _figures(part_id)), key=len)
        return bool(short) and long[: len(short)] == short

    related = [each for each in catalogue.positions[kind] if is_related(each) or not _figures(each)]
    return list(filter(has_its_size, related)) or list(filter(None, [nearest(written, related)]))


def named_part(catalogue: Catalogue, kind: str, part_id: str) -> Part:
    """Return the part that a user asks for by its id."""
    if part := find_part(catalogue, kind, part_id):
        return part
    raise refusal(no_such_part(catalogue, kind, part_id), kind)


def no_such_part(catalogue: Catalogue, kind: str, part_id: str) -> str:
    """Say that the catalogue lacks the id, and name each part that could be meant."""
    if alike := _ids_meant(catalogue, kind, part_id) or _ids_alike(catalogue, kind, part_id):
        cure = say("Did you mean {name}?", name=listing(alike, last="or"))
    else:
        cure = suggestion("", catalogue.positions[kind])
    return say("{catalogue} has no {part}. {cure}", catalogue=catalogue.name, part=quoted(part_id), cure=cure)
