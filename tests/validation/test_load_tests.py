from typing import get_args

import pytest

from core.model.choices import BearingSet
from core.validation import load_tests


def test_every_set_has_its_statistics():
    assert set(load_tests.recorded()) == set(get_args(BearingSet))


def test_the_statistics_are_of_predicted_over_measured(tmp_path):
    # At the surface, at 30°: half of γ B Nγ sγ is 0.5 × 20 × 22.402 × 0.6 = 134.41 kPa by Vesić.
    rows = [f"1,1,0,20,30,{134.41 / ratio}" for ratio in (0.5, 1, 2)]
    file = tmp_path / "tests.csv"
    file.write_text("\n".join(["B_m,L_m,Df_m,gamma_eff_kNm3,phi_deg,qu_kPa", *rows]))
    expected = {"median": 1, "scatter": 0.693, "worst": 2, "tests": 3}
    assert load_tests.measure(file)["vesic"] == pytest.approx(expected, abs=1e-3)


def test_the_shipped_statistics_are_current(samples):
    assert load_tests.measure(samples / "sand_load_tests_112.csv") == load_tests.recorded()
