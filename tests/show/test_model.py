"""The STEP file is read back and measured."""

import os
from math import cos, pi, radians, sin

import pytest

from cardan import InputError
from cardan.show.model.step import can_model, model
from support import HANDBOOK_WORDS, PUMP
from support.drawings import case, sized


def needs_cad(test):
    is_missing = not (can_model() or os.environ.get("CARDAN_REQUIRE_CAD"))
    return pytest.mark.other_program(pytest.mark.skipif(is_missing, reason="build123d is not installed")(test))


@pytest.fixture
def read_back(tmp_path):
    def read_back(solved):
        from build123d import import_step

        (tmp_path / "shaft.step").write_bytes(model(solved))
        return import_step(tmp_path / "shaft.step")

    return read_back


def parts_of(assembly):
    """The reader puts _ for spaces and brackets."""
    return {" ".join(part.label.replace("_", " ").split()): part for part in assembly.children}


def test_without_the_library_nothing_is_written(run, tmp_path, monkeypatch):
    monkeypatch.setattr("cardan.show.model.step.find_spec", lambda name: None)
    words = ("--drawing", tmp_path / "a.svg", "--model", tmp_path / "a.step")
    finished = run(f"select {HANDBOOK_WORDS} length=1500", *words)
    assert (finished.code, finished.out, list(tmp_path.iterdir())) == (2, "", [])
    assert "cardan[cad]" in finished.err
    assert 'pip install ".[cad]"' in " ".join(finished.err.split())


@needs_cad
def test_lengths_and_solids(read_back):
    assembly = read_back(case("pump"))
    parts = parts_of(assembly)
    assert len(assembly.solids()) == len(parts) == 7
    assert all(solid.is_valid and solid.volume > 0 for solid in assembly.solids())
    box, far = assembly.bounding_box(), parts["Output flange"].center()
    assert pytest.approx((0, 170 + 1330 * cos(radians(7))), abs=1e-3) == (box.min.X, box.max.X)
    assert pytest.approx((0, -1330 * sin(radians(7))), abs=1e-3) == (far.Y, far.Z)
    assert pytest.approx(150, abs=1e-3) == box.size.Y
    radii = {round(edge.radius, 3) for edge in parts["Tube 1"].edges() if edge.geom_type.name == "CIRCLE"}
    assert radii == {89 / 2, 89 / 2 - 4.2}


@needs_cad
def test_the_flange_has_its_holes_and_spigot(read_back):
    flange = parts_of(read_back(case("pump")))["Input flange"]
    assert flange.volume == pytest.approx(pi / 4 * (150**2 * 10 - 90**2 * 3 - 8 * 13**2 * 10))
    face = flange.faces().sort_by(lambda each: each.center().X)[0]
    centres = [wire.edges()[0].arc_center for wire in face.inner_wires()]
    assert sorted(round(each.length, 6) for each in centres) == [0] + [130 / 2] * 8


@needs_cad
def test_a_line_in_space_ends_at_its_offsets(read_back):
    face = parts_of(read_back(case("in space")))["Output flange"].faces().sort_by(lambda each: each.center().X)[-1]
    assert tuple(face.center()) == pytest.approx((1400, 100, -150), abs=1e-3)


@needs_cad
@pytest.mark.parametrize(
    ("name", "count"), [("thin", 7), ("stout", 7), ("fixed", 7), ("upright", 7), ("three pieces", 15)]
)
def test_the_extremes_are_sound_solids(read_back, name, count):
    assert [solid.is_valid for solid in read_back(case(name)).solids()] == [True] * count


@needs_cad
def test_what_is_not_known_is_named_schematic_or_left_out(read_back):
    assembly = read_back(case("own tube"))
    assert "provisional" in assembly.label
    # Some versions of the library drop or replace brackets as they read a name.
    names = {name.replace("(", "").replace(")", "") for name in parts_of(assembly)}
    assert names == {"Tube 1", "Joint 1, output side schematic", "Joint 2, input side schematic"}


@needs_cad
def test_the_shafts_of_a_vehicle_lie_apart(read_back):
    first, second = (shaft.bounding_box() for shaft in read_back(case("vehicle")).children)
    assert first.max.Y < second.min.Y


@needs_cad
def test_a_name_stays_text(read_back):
    assembly = read_back(sized(PUMP | {"name": "O'Neil');#1=X\\X\\Größe"}))
    assert (assembly.label.replace(")", "_"), len(assembly.solids())) == ("O'Neil'_;#1=X\\X\\Größe", 7)


@needs_cad
@pytest.mark.parametrize(
    ("name", "cause"),
    [("no length", "needs a length"), ("too short", "needs a length"), ("infeasible", "none to model"),
     ("no dimensions", "no diameter")],
)  # fmt: skip
def test_nothing_is_made_up(name, cause):
    with pytest.raises(InputError, match=cause):
        model(case(name))


@needs_cad
def test_a_flange_that_cannot_be_is_refused():
    with pytest.raises(InputError, match="do not fit into the flange"):
        model(sized(PUMP, {"joint": "swc-i-150", "flange": {"id": "swc-i-150", "spigot_depth": 12}}))


@needs_cad
def test_a_refused_model_leaves_no_other_file(run, tmp_path):
    finished = run(f"select {HANDBOOK_WORDS} --drawing", tmp_path / "a.svg", "--model", tmp_path / "a.step")
    assert (finished.code, list(tmp_path.iterdir())) == (2, [])


@needs_cad
def test_each_end_has_its_own_flange(read_back):
    parts = parts_of(read_back(case("two flanges")))
    widths = [parts[name].bounding_box().size.Y for name in ("Input flange", "Output flange")]
    assert widths == pytest.approx([150, 180])
