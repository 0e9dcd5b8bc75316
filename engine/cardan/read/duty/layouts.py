"""Which shafts and axles each layout of a vehicle has."""

from typing import NamedTuple


class Layout(NamedTuple):
    shafts: tuple[str, ...]
    rear_axles: tuple[int, ...]

    @property
    def all_wheel(self) -> bool:
        return "C" in self.shafts


LAYOUTS = {
    "4x2": Layout(("A", "B"), (1,)),
    "6x2": Layout(("A", "B"), (2, 1)),
    "6x4": Layout(("A", "B", "B2"), (2,)),
    "8x4": Layout(("A", "B", "B2"), (2,)),
    "4x4": Layout(("A", "A2", "B", "C"), (1,)),
    "6x6": Layout(("A", "A2", "B", "B2", "C"), (2,)),
}
TRANSFER_KEYS = ("transfer_low", "transfer_high", "front_share")
