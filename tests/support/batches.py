"""What a row of a batch must hold, from `select` on that duty alone."""

import cardan

RESULT = [
    "status", "joint", "tube", "profile", "coating", "flange", "sections", "cost", "governing_rule", "utilisation",
    "message", "pieces",
]  # fmt: skip
LATER = ["shaft_torque", "shaft_speed", "life_reached", "sized_by", "doubts"]


def _piece(piece):
    span, order = ("unknown" if each is None else f"{each:.0f} mm" for each in (piece.span, piece.compressed_length))
    return f"span {span}, order {order}, phasing {piece.phasing:g} deg"


def answer_of_select(duty, catalogue=None, strict=False):
    try:
        result = cardan.select(duty, catalogue, strict=strict)
    except cardan.InputError as error:
        return dict.fromkeys(RESULT) | {"status": "error", "message": " ".join(map(str, error.problems))}
    result = next(iter(result.shafts.values())) if "vehicle" in duty else result
    shaft = result.shaft.model_dump(exclude={"mass", "designation", "output_flange"}) if result.shaft else {}
    utilisation = next((check.utilisation for check in result.checks if check.rule == result.governing_rule), None)
    found = {
        "status": result.status,
        "governing_rule": result.governing_rule,
        "utilisation": utilisation,
        "message": result.message,
        "pieces": "; ".join(map(_piece, result.pieces)) or None,
    }
    return dict.fromkeys(RESULT) | shaft | found


def answers_in(frame):
    return frame[RESULT].astype(object).where(frame[RESULT].notna(), None).to_dict("records")
