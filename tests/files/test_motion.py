import numpy as np
import pytest

from core.files.motion import parse_motion
from core.model.errors import InputError
from core.model.motion import Motion

TITLE = "PEER RECORD\nSomewhere, 1/2/1940, 180\nACCELERATION TIME SERIES IN UNITS OF G\n"
VALUES = "  .1000E+00-.3000E+00  .2000E+00\n  .0000E+00\n"


@pytest.mark.parametrize(
    "text",
    [
        f"{TITLE}NPTS=    4, DT= .02000 SEC\n{VALUES}",
        f"{TITLE}    4   .0200   NPTS, DT\n{VALUES}",
        "time,acc (g)\n0,0.1\n0.02,-0.3\n0.04,0.2\n0.06,0",
        "acc (g),time (s)\n0.1,0\n-0.3,0.02\n0.2,0.04\n0,0.06",
        "t (ms);a (%g)\n0;10\n20;-30\n40;20\n60;0",
        "# s  m/s^2\n0,00 0,980665\n0,02 -2,941995\n0,04 1,96133\n0,06 0",
        "Time [s],Vel [m/s],Acc [g]\n0,0,0.1\n0.02,1,-0.3\n0.04,0,0.2\n0.06,0,0",
        "time,acc\ns,cm/s2\n0,98.0665\n0.02,-294.1995\n0.04,196.133\n0.06,0",
        f"Event, Gal Station, 0\n{TITLE}NPTS= 4, DT= .02 SEC\n{VALUES}",
        f"{TITLE}PGA = 294 cm/s2, PGV = 20 cm/s\nNPTS= 4, DT= .02 SEC\n{VALUES}",
        "t\tgal\n.02\t98.0665\n.04\t-294.1995\n.06\t196.133\n.08\t0",
    ],
)
def test_every_form_gives_the_same_record(text):
    motion = parse_motion(text.encode(), "record")
    assert motion.acceleration == pytest.approx([0.1, -0.3, 0.2, 0])
    assert (motion.time_step, motion.peak_time) == pytest.approx((0.02, 0.02))
    assert motion.warnings in ((), ('Columns not used: "vel [m/s]".',))


def test_a_missing_unit_is_assumed_aloud_or_asked_for():
    assert "taken to be in g" in parse_motion(b"0 0\n1 0.3", "").warnings[0]
    with pytest.raises(InputError, match="too high for g"):
        parse_motion(b"0 0\n1 3", "")
    assert parse_motion(b"0 0\n1 -4.903325", "", "m/s2").peak == pytest.approx(-0.5)


@pytest.mark.parametrize("heading", ["acc_mps2", "acc_m_s2", "acc (m/s/s)"])
def test_spellings_of_metres_per_second_squared(heading):
    assert parse_motion(f"t,{heading}\n0,0\n1,0.980665".encode(), "").peak == pytest.approx(0.1)


@pytest.mark.parametrize(
    "title",
    [
        "Gal Station",
        "Acceleration at Gal",
        "Ouro Preto (MG), 2001",
        "Recorded in Gal",
        "Accelerogram recorded in Gal",
        "Accelerograph GAL",
        "MG",
        "Time,Gal Station",
    ],
)
def test_a_place_is_never_a_unit(title):
    motion = parse_motion(f"{title}\n0 0\n1 0.3".encode(), "")
    assert motion.peak == 0.3
    assert "names no unit" in motion.warnings[0]


@pytest.mark.parametrize("row", ["NaN,0.9", "about 0,0.9", "0,abc"])
def test_a_spoilt_first_reading_is_named_and_hides_no_unit(row):
    motion = parse_motion(f"t (ms),a (%g)\n{row}\n10,0\n20,30".encode(), "")
    assert (motion.time_step, motion.peak) == pytest.approx((0.01, 0.3))
    assert "row 2" in motion.warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{TITLE}NPTS= 5, DT= .02 SEC\n{VALUES}", "NPTS: is 5, but the file holds 4"),
        (f"{TITLE}NPTS= 2, DT= .02 SEC\n{VALUES}", "NPTS: is 2"),
        (f"{TITLE}NPTS= 4, DT= 0 SEC\n{VALUES}", "time step"),
        (f"VELOCITY IN UNITS OF CM/S\nNPTS= 4, DT= .02 SEC\n{VALUES}", "velocity"),
        ("0 0\n1 0.1\n2 0.2\n0 0\n1 0.1\n2 0", "row 4.*not later"),
        ("0 0\n1 x\n2 y\n3 0", "row 2"),
        ("Period (s),Spectral acceleration (g)\n0,0.3\n0.1,0.6", "a spectrum"),
        ("T (s)\tSa (g)\n0\t0.3\n0.1\t0.6", "a spectrum"),
        ("Design spectrum, soil C\n0 0.3\n0.1 0.6", "a spectrum"),
        ("0 .3\n.1 .6\n.2 .7\n.3 .7\n.4 .6\n.5 .4", "never change sign"),
        ("Depth (m),qc (MPa)\n0.02,0.4\n0.04,0.9", "not a time and an acceleration"),
        ("Time (s),Load (kN)\n0,0\n1,0.9", "not a time and an acceleration"),
        ("Time (s),Velocity (m/s)\n0,0\n1,0.9", "velocity"),
        ("0 0 0\n1 1 1", "head the columns"),
        ("t,a (g)\n0,0\n1,300", "no earthquake"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        parse_motion(text.encode(), "record")


RECORD = [f"{n / 50:.2f},{(-1) ** n * n / 100:.2f}" for n in range(20)]


@pytest.mark.parametrize(
    "row", ["0.10,abc", "0.10,", "0.10,0.1,7", "#N/A,-0.05", "0.10,NaN", "10,-0.05", "0.01,0", ""]
)
def test_a_bad_or_missing_reading_moves_no_other(row):
    motion = parse_motion("\n".join(["t,a (g)", *RECORD[:5], row, *RECORD[6:]]).encode(), "")
    assert (motion.time_step, motion.peak, motion.peak_time) == pytest.approx((0.02, -0.19, 0.38))
    assert motion.acceleration[5] == pytest.approx(0.05)
    said = " ".join(motion.warnings)
    assert "no readings from 0.08 to 0.12 s" in said
    assert ("row 7" in said) == bool(row)


def test_a_spoilt_value_in_an_at2_file_keeps_its_place():
    text = f"{TITLE}NPTS= 4, DT= .02 SEC\n.1 ****** .3 -.4\nEND"
    motion = parse_motion(text.encode(), "")
    assert motion.acceleration == pytest.approx([0.1, 0.2, 0.3, -0.4])
    assert "row 5" in motion.warnings[0]
    with pytest.raises(InputError, match="row 5"):  # the padding would hide the shift
        parse_motion(text.replace("-.4", "-.4 0").encode(), "")


def test_a_heading_that_may_be_a_station_is_questioned():
    assert "peak is only" in parse_motion(b"time,GAL\n0,0\n1,0.3", "").warnings[0]


def test_a_late_start_is_named():
    assert "at 5 s" in parse_motion(b"t,a (g)\n5,0\n5.1,0.3", "").warnings[0]


def test_uneven_readings_keep_their_shape():
    times, values = [0, 0.2, 0.35, 0.4], [0, 0.1, -0.3, 0.2]
    motion = Motion.from_readings("", times, values)
    assert motion.time_step == 0.05
    assert np.interp(times, motion.times, motion.acceleration) == pytest.approx(values)
    assert motion.scaled_to(0.6).peak == pytest.approx(-0.6)


def test_readings_on_no_common_step_keep_their_peak():
    random = np.random.default_rng(3)
    times, values = np.cumsum(random.uniform(0.001, 0.1, 200)), random.normal(0, 0.1, 200)
    motion = Motion.from_readings("", times, values)
    assert motion.peak == values[np.abs(values).argmax()]
    assert motion.duration == pytest.approx(times[-1] - times[0], abs=motion.time_step)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("elcentro_180.AT2", (5372, 0.01, -0.2808, 2.18)),
        ("elcentro_up.AT2", (5378, 0.01, -0.1781, 3.37)),
        ("elcentro_chopra.csv", (1560, 0.02, -0.3188, 2.04)),
    ],
)
def test_real_records(samples, qallow, name, expected):
    result = qallow("read", samples / name, "--json").json
    found = [result[key] for key in ("points", "time_step", "peak", "peak_time")]
    assert found == pytest.approx(expected, abs=5e-5)
