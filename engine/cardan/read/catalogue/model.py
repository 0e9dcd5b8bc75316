"""This module describes the parts to choose from, and how well each of their values is known."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Literal, NamedTuple, Self, get_args

from pydantic import Field, model_validator

from cardan.doubts import Doubt
from cardan.errors import refusal
from cardan.language import listing, say
from cardan.read.fields.format import FILE_FORMAT
from cardan.read.fields.house_groups import with_house_inputs
from cardan.read.fields.keys import DeclaredField, Group, fields_of
from cardan.read.method.declarations import Quantity
from cardan.read.method.rulefiles import method_inputs
from cardan.read.method.vocabulary import BUNDLED, Vocabulary

INDEX = "index"
Basis = Literal["published", "derived", "estimated", "second-hand", "unknown"]
UNTRUSTED = ("estimated", "second-hand")
_ID = Quantity(title="Id", kind="text", also=("size", "Größe", "Gelenkgröße", "Baugröße"))


class Provenance(NamedTuple):
    basis: Basis = "published"
    source: str = ""
    derived_from: str = ""


class Part(Group):
    others: ClassVar[dict[str, Quantity]] = {"id": _ID}
    takes_house_inputs: ClassVar[bool] = True
    id: str
    price: float | None = None
    article: str | None = None
    provenance: dict[str, Provenance] = Field(default={}, exclude=True)

    def stated(self, field: str) -> float | None:
        """Return the field's value. A catalogue that was read without a house's rules knows none of their fields."""
        value: float | None = getattr(self, field, None)
        return value

    def basis_of(self, field: str) -> Provenance:
        return self.provenance.get(field, _PUBLISHED)

    def is_in_doubt(self, *fields: str) -> bool:
        """Tell whether one of these fields has a value that is estimated or second-hand."""
        return any(self.stated(each) is not None and self.basis_of(each).basis in UNTRUSTED for each in fields)

    def is_unknown(self, field: str) -> bool:
        """Tell whether the field has a value that nobody knows, so that no default may stand in for it."""
        return self.basis_of(field).basis == "unknown"


_PUBLISHED = Provenance()


class Joint(Part):
    prefix: ClassVar[str] = "joint."
    others: ClassVar[dict[str, Quantity]] = {
        "id": _ID,
        "tubes": Quantity(title="Ids of the tubes that fit, the standard one first", kind="text", also=("Rohre",)),
        "profiles": Quantity(title="Ids of the slip profiles that fit", kind="text"),
        "flanges": Quantity(title="Ids of the flanges that fit", kind="text", also=("Flansche",)),
    }
    rating: float | None = None
    max_torque: float | None = None
    limit_torque: float | None = None
    reversing_torque: float | None = None
    pulsating_torque: float | None = None
    max_speed: float | None = None
    max_speed_angle: float | None = None
    max_angle: float | None = None
    swing_diameter: float | None = None
    flange_to_joint: float | None = None
    min_length: float | None = None
    slip: float | None = None
    mass: float | None = None
    section_mass: float | None = None
    inertia: float | None = None
    section_price: float | None = None
    section_article: str | None = None
    tubes: list[str] | None = None
    profiles: list[str] | None = None
    flanges: list[str] | None = None
    rated_torque: float | None = None
    rated_life: float | None = None
    rated_speed: float | None = None
    rated_angle: float | None = None
    spicer_torque: float | None = None
    jb_torque: float | None = None
    gwb_factor: float | None = None


class Tube(Part):
    prefix: ClassVar[str] = "tube."
    outer_diameter: float | None = None
    wall: float | None = None
    modulus: float | None = None
    shear_modulus: float | None = None
    density: float | None = None
    bore: float | None = None
    material: str | None = None
    yield_strength: float | None = None
    limit_torque: float | None = None

    @model_validator(mode="after")
    def _has_what_its_material_needs(self) -> Self:
        """Without these figures, the tube would get those of steel."""
        needs = method_inputs()["tube.material"].row_of(self.material).needs if self.material else ()
        fields = [name.removeprefix(self.prefix) for name in needs]
        if lacking := [self.prefix + field for field in fields if getattr(self, field) is None]:
            message = say(
                "{material} has no usual figures. Give {keys}.", material=self.material, keys=listing(lacking)
            )
            raise refusal(message, f"tube {self.id}")
        return self

    def _of_material(self, field: str) -> tuple[float | None, str]:
        """A tube's own figure goes before its material's."""
        if self.material is None or getattr(self, field, None) is not None:
            return None, ""
        figures, source = method_inputs()["tube.material"].figures_of(self.material)
        return figures.get(self.prefix + field), source

    def stated(self, field: str) -> float | None:
        return self._of_material(field)[0] or super().stated(field)

    def basis_of(self, field: str) -> Provenance:
        value, source = self._of_material(field)
        return Provenance(source=source) if value else super().basis_of(field)

    def is_unknown(self, field: str) -> bool:
        is_of_material = self.prefix + field in method_inputs()["tube.material"].gives and getattr(self, field) is None
        return super().is_unknown(field) or (is_of_material and super().is_unknown("material"))


class Profile(Part):
    prefix: ClassVar[str] = "profile."
    pitch_cos: float | None = None
    overlap: float | None = None


class Coating(Part):
    prefix: ClassVar[str] = "coating."
    friction: float | None = None


class Flange(Part):
    prefix: ClassVar[str] = "flange."
    diameter: float | None = None
    bolt_circle: float | None = None
    spigot: float | None = None
    holes: int | None = None
    hole_diameter: float | None = None
    thickness: float | None = None
    spigot_depth: float | None = None
    key_width: float | None = None
    bolt_size: float | None = None
    tightening_torque: float | None = None
    max_torque: float | None = None
    friction: float | None = None


PARTS: dict[str, type[Part]] = {"joint": Joint, "tube": Tube, "profile": Profile, "coating": Coating, "flange": Flange}
OUTPUT_FLANGE = "output_flange"
# Each place in a shaft has this kind of part. Where the two flanges may differ, `flange` is the input's.
PLACES = {kind: kind for kind in PARTS} | {OUTPUT_FLANGE: "flange"}
LISTED_PARTS = ("tube", "profile", "flange")
PRICE_FIELDS = ("price", "section_price")
RATING_FORMS = ("rating", "rated_torque", "spicer_torque", "jb_torque", "gwb_factor")
RATING_CONDITIONS = ("rated_life", "rated_speed", "rated_angle")
# Not a value, but it has a basis: that the tubes after a joint's first can be had for it.
FURTHER_TUBES = "further_tubes"

PART_KIND = Quantity(
    title="Kind of part",
    also=("Teil", "Bauteil", "Art", "kind"),
    choices={
        "joint": ("joints", "Gelenk", "Gelenke"),
        "tube": ("tubes", "Rohr", "Rohre"),
        "profile": ("profiles", "Profil"),
        "coating": ("coatings", "Beschichtung", "Beschichtungen"),
        "flange": ("flanges", "Flansch", "Flansche"),
    },
)
CURRENCY = Quantity(title="Currency of the prices: a code such as EUR, or index", kind="text", also=("Währung",))


def part_model(kind: str, vocabulary: Vocabulary) -> type[Part]:
    return with_house_inputs(PARTS[kind], vocabulary)


class BasisNote(Group):
    """A note gives the basis of some fields, for all parts of a kind or for `ids`. With `value`, they must have it."""

    others: ClassVar[dict[str, Quantity]] = {
        "part": PART_KIND,
        "fields": Quantity(title="The fields that this is about", kind="text", also=("field",)),
        "ids": Quantity(title="The parts that this is about; all if left out", kind="text", also=("id",)),
        "value": Quantity(title="The value that this is about; another value counts as the user's own", kind="text"),
        "basis": Quantity(title="Basis", choices=dict.fromkeys(get_args(Basis), ())),
        "derived_from": Quantity(title="The field that a derived value follows from", kind="text"),
        "source": Quantity(title="Where the value comes from", kind="text", also=("Quelle",)),
    }
    part: str
    fields: list[str]
    ids: list[str] | None = None
    value: str | None = None
    basis: Basis
    source: str | None = None
    derived_from: str | None = None


class FileInfo(Group):
    """A catalogue file says this of itself."""

    others: ClassVar[dict[str, Quantity]] = {
        "format": FILE_FORMAT,
        "name": Quantity(title="Name", kind="text"),
        "about": Quantity(title="What the catalogue holds", kind="text"),
        "currency": CURRENCY,
        "include": Quantity(title="Bundled catalogues to start from, such as din5480", kind="text"),
    }
    format: int | None = None
    name: str | None = None
    about: str | None = None
    currency: str | None = None
    include: list[str] | None = None


class CatalogueFile(FileInfo):
    """A catalogue is written like this in YAML or JSON."""

    joints: list[Joint] | None = None
    tubes: list[Tube] | None = None
    profiles: list[Profile] | None = None
    coatings: list[Coating] | None = None
    flanges: list[Flange] | None = None
    basis: list[BasisNote] | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Catalogue:
    """A catalogue holds checked parts in their order. Make one with `cardan.load_catalogue`."""

    name: str
    about: str
    currency: str | None
    joints: tuple[Joint, ...]
    tubes: tuple[Tube, ...]
    profiles: tuple[Profile, ...]
    coatings: tuple[Coating, ...]
    flanges: tuple[Flange, ...]
    notes: tuple[str, ...] = ()
    """They say what was read, and have the text of each doubt too."""
    doubts: tuple[Doubt, ...] = ()
    vocabulary: Vocabulary = BUNDLED
    """It has the fields that the catalogue's files could have."""

    def fields(self, kind: str) -> Mapping[str, DeclaredField]:
        return fields_of(part_model(kind, self.vocabulary))

    def parts(self, kind: str) -> Sequence[Part]:
        parts: Sequence[Part] = getattr(self, f"{PLACES[kind]}s")
        return parts

    @cached_property
    def positions(self) -> dict[str, dict[str, int]]:
        return {kind: {part.id: position for position, part in enumerate(self.parts(kind))} for kind in PLACES}

    @cached_property
    def has_unknown_values(self) -> bool:
        notes = (note for kind in PARTS for part in self.parts(kind) for note in part.provenance.values())
        return any(note.basis == "unknown" for note in notes)

    def part(self, kind: str, part_id: str) -> Part:
        return self.parts(kind)[self.positions[kind][part_id]]

    def with_part(self, kind: str, part: Part) -> "Catalogue":
        """Return the parts with this one in place of its namesake, or else after the others."""
        parts = list(self.parts(kind))
        at = self.positions[kind].get(part.id, len(parts))
        if at < len(parts) and parts[at] is part:
            return self
        changed: dict[str, Any] = {f"{PLACES[kind]}s": (*parts[:at], part, *parts[at + 1 :])}
        return replace(self, **changed)

    def fitting(self, joint: Joint, kind: str) -> list[str]:
        """Return the ids of one kind of part that fit a joint; none where that part is left open."""
        if kind == "coating":
            return [coating.id for coating in self.coatings] if joint.profiles else []
        return getattr(joint, f"{PLACES[kind]}s") or []

    @cached_property
    def digest(self) -> str:
        """The digest changes with every value, basis, price and position, and with nothing else."""
        content = [
            [(part.model_dump(exclude_none=True), sorted(part.provenance.items())) for part in self.parts(kind)]
            for kind in PARTS
        ]
        return digest_of([self.currency, content])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Catalogue) and (self.name, self.digest) == (other.name, other.digest)

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        return f"<Catalogue {self.name!r}: {len(self.joints)} joints>"


def digest_of(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:16]


_PART_PREFIXES = tuple(f"{place}." for place in PLACES)


def is_part_field(name: str) -> bool:
    return name.startswith(_PART_PREFIXES)


def at_other_end(name: str) -> str:
    """Return the same field of the other flange. Any other name stays as it is."""
    place, dot, field = name.partition(".")
    return {"flange": OUTPUT_FLANGE, OUTPUT_FLANGE: "flange"}.get(place, place) + dot + field if dot else name
