"""Combined footings, strips, local rafts and straps, against statics worked apart."""

from dataclasses import replace

import numpy as np
import pytest

from core.design.check import check
from core.design.concrete.codes import code_for
from core.design.joined.diagrams import Loaded, diagram
from core.design.joined.punching import Seats, punching
from core.design.schedule.building import schedule
from core.design.schedule.pair import two_columns
from core.files.loads import parse_loads
from core.model.concrete import Concrete
from core.model.errors import InputError
from core.validation.joined import mosley

SAND = {"friction_angle": 34, "modulus": 60_000, "poisson_ratio": 0.3}
CODES = ["allowable", "ec7_da1", "ec7_da2_star", "aashto_lrfd"]


def columns(*rows):
    """Each is its dead load, live load, X and Y."""
    lines = (",".join(map(str, (f"C{n}", *row))) for n, row in enumerate(rows, 1))
    return parse_loads("\n".join(["Column,Dead (kN),Live (kN),X (m),Y (m)", *lines]).encode())


def joined_of(result):
    return next(each.joined for each in result.types if each.joined)


def base(sides, places, forces, moments=None, weight=0.0):
    forces = np.array([forces], dtype=float)
    moments = np.zeros((*forces.shape, 2)) if moments is None else np.array([moments])
    seats, names = np.full((len(places), 2), 0.4), np.array(["U"], dtype=object)
    shape = np.array(sides, dtype=float), np.array(places, dtype=float), seats
    return Loaded(*shape, names, forces, moments, np.array([weight]))


def test_mosleys_combined_footing_by_the_command(qallow, saved):
    (footing,) = qallow("combine", saved(mosley()), "--json").json["types"]
    assert (footing["width"], footing["length"], footing["form"]) == (4.6, 2.3, "combined")
    assert footing["hogging"][0] == pytest.approx(677.5, rel=0.002)
    assert footing["sagging"][0] == pytest.approx(320.5, rel=0.002)
    drawn = footing["diagrams"]["along_b"]
    assert drawn["x"][np.argmin(drawn["least_moment"])] + 2.3 == pytest.approx(1.90, abs=0.02)
    top = next(bars for bars in footing["bars"] if bars["place"] == "Top, along B")
    lever = 0.95 * footing["effective_depth"]
    assert top["provided"] >= top["required"] >= 677.5e3 / (500 / 1.15 * lever)


@pytest.mark.parametrize("seed", range(30))
def test_diagrams_close_to_zero(seed):
    """Some of these lift off the ground, and some columns pull."""
    random = np.random.default_rng(seed)
    count, sides = random.integers(2, 7), random.uniform(2, 14, 2)
    places = random.uniform(-0.4, 0.4, (count, 2)) * sides
    forces, moments = random.uniform(-200, 2000, count), random.normal(0, 150, (count, 2))
    for axis in (0, 1):
        drawn = diagram(base(sides, places, forces, moments, 25.0), axis)
        for values in (drawn.shear[0], drawn.moment[0]):
            assert np.abs(values[[0, -1]]).max() < 1e-6 * np.abs(values).max()


def test_a_diagram_against_a_sum_over_slices():
    drawn = diagram(base([6, 2], [[-2, 0], [1.5, 0]], [900, 1500], [[100, 0], [0, 0]]), 0)
    x = np.linspace(-3, 3, 6001)[1:] - 0.0005
    upward = 2400 / 6 + (900 * -2 + 1500 * 1.5 + 100) * x / (6**3 / 12)
    left = x < 0
    at = np.abs(drawn.stations).argmin()
    assert drawn.shear[0, at] == pytest.approx(upward[left].sum() / 1000 - 900)
    assert drawn.moment[0, at] == pytest.approx(-(upward * x)[left].sum() / 1000 - 1800 + 100)


def test_punching_inside_and_on_a_cut_perimeter_by_hand():
    depth, ratio = np.array([0.5]), np.array([0.004])
    inner = Seats.of(base([8, 4], [[-2, 0], [2, 0]], [1600, 1600]))
    (stress, strength), *_ = punching(inner, code_for(Concrete()), depth, ratio).values()
    assert stress[0] == pytest.approx((1600 - 100 * 0.9**2) / (3.6 * 500))
    assert strength[0] == pytest.approx(0.75 * 0.33 * 5, rel=0.011)

    # Three sides, of 0.65, 0.9 and 0.65 m. Their centroid is inside the column's.
    edge = Seats.of(base([8, 4], [[-3.8, 0], [3.8, 0]], [1600, 1600]))
    centroid = (2 * 0.65 * 0.325 + 0.9 * 0.65) / 2.2
    moment = 1600 * (centroid - 0.2) - 58.5 * (centroid - 0.325)
    inertia = 2 * (0.5 * 0.65**3 + 0.65 * 0.5**3) / 12 + 0.65 * (centroid - 0.325) ** 2
    inertia += 0.45 * (0.65 - centroid) ** 2
    share = 1 - 1 / (1 + 2 / 3 * np.sqrt(0.65 / 0.9))
    expected = (1600 - 58.5) / 1.1 + share * moment * centroid / inertia
    stress = punching(edge, code_for(Concrete()), depth, ratio)["Punching"][0]
    assert stress[0] == pytest.approx(expected / 1000)


@pytest.mark.parametrize("code", CODES)
def test_overlapping_pads_join_under_their_resultant(make, code):
    design = make(SAND, criteria={"code": code})
    result = schedule(design, columns((900, 300, 0, 0), (1500, 500, 1.5, 0), (400, 100, 20, 0)))
    first, second, third = result.footings
    assert [each.kind for each in result.footings] == ["combined", "combined", "pad"]
    assert (first.columns, third.columns) == (("C1", "C2"), ("C3",))
    assert (first.width, first.length) == (second.width, second.length)
    assert (first.centre_x, first.centre_y) == pytest.approx((1.5 * 2000 / 3200, 0))
    sides = {"shape": "rectangle", "width": first.width, "length": first.length, "depth": 1}
    alone = check(design.changed(footing=sides, load={"dead": 2400, "live": 800}))
    assert (first.passes, alone.passes) == (True, True)
    assert first.settlement_alone == pytest.approx(alone.settlement)
    names = [each.name for each in joined_of(result).checks]
    assert {"Punching at column C1", "Punching at column C2"} <= set(names)


@pytest.mark.parametrize(
    ("places", "form", "angle"),
    [
        ([(0, 0), (2, 0), (4, 0)], "strip", 0),
        ([(0, 0), (1.6, 1.2), (3.2, 2.4)], "strip", 36.87),
        ([(0, 0), (2, 0), (0, 2), (2, 2)], "raft", 0),
    ],
)
def test_a_line_makes_a_strip_and_a_cluster_a_local_raft(make, places, form, angle):
    result = schedule(make(SAND), columns(*((2000, 600, *place) for place in places)))
    (only,) = result.types
    assert (only.joined.form, result.passes) == (form, True)
    assert result.footings[0].angle == pytest.approx(angle, abs=0.01)
    assert only.joined.plan[:2] == pytest.approx(np.mean(places, axis=0))
    assert "rigid_foundation" in [each.code for each in result.notices]


def test_a_wide_slab_carries_its_own_weight(make):
    grid = [(600, 0, 1.5 * (n % 2), 1.5 * (n // 2)) for n in range(4)]
    result = schedule(make(SAND | {"modulus": 9000}), columns(*grid))
    (only,) = result.types
    surplus = result.footings[0].q_applied - 2400 / (only.width * only.length)
    assert -1e-9 < surplus / (23.5 - 18) - only.each.thickness < 0.06  # within a step
    assert result.passes


@pytest.mark.parametrize("code", CODES)
def test_a_strap_by_statics(make, code):
    loads = columns((600, 200, 0, 0), (1000, 400, 6, 0))
    result = schedule(make(SAND, criteria={"code": code}), loads, boundary=(-0.2, -20, 20, 20))
    outer, inner = result.footings
    assert (outer.kind, inner.kind, result.passes) == ("strap", "strap", True)
    offset = outer.width / 2 - 0.2
    assert outer.centre_x == pytest.approx(offset)
    (beam,) = joined_of(result).straps
    reaction = 800 * 6 / (6 - offset)
    assert beam.reactions == pytest.approx((reaction, 2200 - reaction))
    assert np.abs([beam.diagram.shear[:, -1], beam.diagram.moment[:, -1]]).max() < 1e-6
    # Shear is zero where the pad's pressure has carried the column's load.
    load = joined_of(result).slab.base.forces[:, 0].max()
    reach = outer.width * (6 - offset) / 6
    assert -beam.diagram.moment.min() == pytest.approx(load * (reach / 2 - 0.2), rel=0.002)
    assert beam.moment > -beam.diagram.moment.min()
    assert beam.shear > load * offset / (6 - offset)


@pytest.mark.parametrize(
    ("code", "adverse", "steadying"), [("allowable", 1, 1 / 1.5), (CODES[1], 1.1, 0.9)]
)
def test_a_light_inner_pad_is_made_heavy_enough_for_the_straps_lift(make, code, adverse, steadying):
    loads = columns((1500, 0, 0, 0), (20, 300, 9, 0))
    result = schedule(make(SAND, criteria={"code": code}), loads, boundary=(-0.2, -20, 30, 20))
    outer, inner = result.footings
    lift = adverse * 1500 * outer.centre_x / (9 - outer.centre_x)
    assert (inner.kind, inner.governs, inner.passes) == ("strap", "uplift", True)
    assert steadying * 18 * inner.width**2 >= lift - 20


@pytest.mark.parametrize("seed", range(4))
def test_random_buildings_stay_inside_and_apart(make, seed):
    random = np.random.default_rng(seed)
    places = 5.0 * np.indices((4, 3)).reshape(2, -1).T + random.uniform(-1.6, 1.6, (12, 2)).round(1)
    low, high = places.min(axis=0) - 0.3, places.max(axis=0) + 0.3
    rows = [(*random.integers(100, 1100, 2), *place) for place in places]
    design = make(SAND, criteria={"code": CODES[seed]})
    result = schedule(design, columns(*rows), boundary=(*low, *high))
    shapes = {}
    for row in result.footings:
        cos, sin = np.cos(np.radians(row.angle)), np.sin(np.radians(row.angle))
        axes, centre = np.array([[cos, sin], [-sin, cos]]), np.array([row.centre_x, row.centre_y])
        shapes[row.centre_x, row.centre_y] = centre, axes, np.array([row.width, row.length]) / 2
        assert np.all(np.abs(axes @ ((row.x, row.y) - centre)) < shapes[*centre][2])
    for centre, axes, half in shapes.values():
        points = centre + (half * 0.9999 * np.mgrid[-1:1:21j, -1:1:21j].reshape(2, -1).T) @ axes
        assert np.all((points > low) & (points < high))
        covers = [(np.abs((points - c) @ a.T) < h).all(axis=1).any() for c, a, h in shapes.values()]
        assert sum(covers) == 1


def test_two_columns_on_a_strap(make):
    second = {"joined_by": "strap", "spacing": 6, "load": {"dead": 1000, "live": 400}}
    project = make(SAND, load={"dead": 600, "live": 200}, second_column=second)
    same = schedule(
        project, columns((600, 200, 0, 0), (1000, 400, 6, 0)), None, 2, (-0.2, -9, 19, 9)
    )
    plans = [
        [replace(row, id="", columns=(), case="") for row in each.footings]
        for each in (two_columns(project), same)
    ]
    assert plans[0] == plans[1]
    with pytest.raises(InputError, match=r"at least 0\.4 m, or the columns overlap"):
        two_columns(project.edited({"second_column.spacing": 0.2}))


def test_a_single_footings_edge_column_is_not_given_to_all(make):
    loads, concrete = columns((900, 300, 0, 0), (500, 0, 9, 0)), {"code": "mabhas9"}
    inner, corner = (
        schedule(make(SAND, concrete=concrete | {"position": each}), loads)
        for each in ("inner", "corner")
    )
    assert corner.totals == inner.totals
    assert any("corner column is not applied" in each for each in corner.warnings)
    codes = [each.code for each in corner.notices]
    assert (codes.count("superseded_code"), codes.count("column_at_edge")) == (1, 0)


@pytest.mark.parametrize(("apart", "told"), [(0.3, True), (0.4, False)])
def test_columns_whose_sections_overlap_are_told(make, apart, told):
    design = make(SAND, concrete={"column_b": 0.4})
    result = schedule(design, columns((600, 0, 0, 0), (600, 0, apart, 0.1)))
    assert any("overlap. Check their X and Y" in each for each in result.warnings) is told


def test_a_project_keeps_to_its_own_boundary(make):
    project = make(SAND, schedule={"boundary": {"x0": -0.2, "y0": -9, "x1": 19, "y1": 9}})
    assert schedule(project, columns((600, 0, 0, 0), (900, 0, 6, 0))).footings[0].kind == "strap"


@pytest.mark.parametrize(
    ("last", "options", "sentence"),
    [
        ("C,500,12,0", ["--boundary", "-1,-1,9,9"], "leaves column C outside it"),
        ("C,500,6,0", [], "columns B, C stand at one point, (6, 0)"),
        ("C,500,12,0", ["--boundary", "0,0,9"], "needs four numbers"),
    ],
)
def test_bad_places_are_named(qallow, saved, make, tmp_path, last, options, sentence):
    table = tmp_path / "loads.csv"
    table.write_text(f"Column,Dead (kN),X (m),Y (m)\nA,500,0,0\nB,500,6,0\n{last}")
    refused = qallow("schedule", saved(make(SAND)), table, "--schemes", *options)
    assert (refused.status, sentence in refused.err) == (2, True)


def reactions(*rows):
    head = "Column,Case,Step Type,FZ (kN),FX (kN),MY (kN m),X (m),Y (m)"
    return parse_loads("\n".join([head, *rows]).encode())


def on_the_footing(result):
    """The load, moment and shear along B of each combination."""
    (only,) = result.types
    return np.concatenate([each.actions for each in only.loadings])[:, [0, 1, 3]]


def test_a_spectrums_moments_do_not_cancel_between_columns(make):
    rows = "A,Dead,,800,-1,-1,0,0", "B,Dead,,800,1,1,1.5,0"
    rows += "A,RSX,Max,200,400,900,0,0", "B,RSX,Max,200,400,900,1.5,0"
    _, moment, shear = on_the_footing(schedule(make(SAND), reactions(*rows))).max(axis=0)
    assert moment == pytest.approx(0.7 * (2 * 900 + 200 * 1.5) + 2)
    assert shear == pytest.approx(0.7 * 800 + 2)


@pytest.mark.parametrize(("case", "factor"), [("Wind", 0.6), ("Live", 1), ("SLS1", 1)])
def test_a_pins_slight_moment_does_not_turn_its_shears_moment(make, case, factor):
    load = 800 * (case == "SLS1")
    rows = "A,Dead,,800,0,0,0,0", "B,Dead,,800,0,0,1.5,0"
    rows += f"A,{case},,{load},100,-0.01,0,0", f"B,{case},,{load},100,0.02,1.5,0"
    result = schedule(make(SAND, load={"dead": 1, "height": 2}), reactions(*rows))
    assert on_the_footing(result)[:, 1].max() == pytest.approx(factor * 400.03)


BY_THE_FENCE = (-0.2, -20, 30, 20)


def test_pads_carry_a_heavy_strap(make):
    result = schedule(make(SAND), columns((200, 50, 0, 0), (250, 50, 12, 0)), boundary=BY_THE_FENCE)
    (beam,) = joined_of(result).straps
    half = 23.5 * beam.breadth * beam.depth * beam.clear / 2
    assert (half > 100, result.passes) == (True, True)
    for row, load in zip(result.footings, (250, 300), strict=True):
        assert load + half <= row.q_applied * row.width**2 <= 1.2 * (load + half)
    assert any("stand above the ground" in each for each in result.warnings)


def test_a_spectrum_presses_one_end_of_a_strap_and_eases_the_other(make):
    def inner(case, step, load):
        rows = "A,Dead,,600,0,0,0,0", "B,Dead,,400,0,0,6,0"
        rows += f"A,{case},{step},500,0,0,0,0", f"B,{case},{step},{load},60,100,6,0"
        return schedule(make(SAND), reactions(*rows), boundary=BY_THE_FENCE).footings[1]

    assert inner("RSX", "Max", 200).width == inner("EQX", "", -200).width


@pytest.mark.parametrize("moment", [300, -300])
def test_punching_has_the_lesser_relief_of_a_moments_two_senses(moment):
    one = base([4, 2], [[-1, 0], [1, 0]], [800, 800], [[moment, 0], [0, 0]])
    both = {key: np.repeat(getattr(one, key), 2, axis=0) for key in ("names", "forces", "weight")}
    seats = Seats.of(replace(one, **both, moments=np.r_[one.moments, -one.moments]))
    assert seats.pressure[seats.column == 0].min() == pytest.approx(200 - 300 / (2 * 4**3 / 12))


def test_a_light_pad_is_not_joined_to_a_column_far_off_on_the_diagonal(make):
    loads = columns((300, 100, 0, 0), (1200, 400, 6, 10))
    result = schedule(make(SAND), loads, boundary=(-0.3, -20, 30, 20))
    light, other = result.footings
    assert (joined_of(result).form, other.kind, result.passes) == ("set_back", "pad", True)
    assert (light.width, light.centre_x) == pytest.approx((0.6, 0))
