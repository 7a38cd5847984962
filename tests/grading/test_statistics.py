import numpy as np
import pytest

from grading.statistics import common_factor, discrimination, reliability


def test_reliability_is_cronbachs_alpha():
    # The items' variances are 1 and 1, and that of the totals 3, so alpha is 2 (1 - 2/3).
    assert reliability(np.array([[0.0, 0], [1, 2], [2, 1]])) == pytest.approx(2 / 3)


def test_discrimination_leaves_the_box_itself_out_of_the_total():
    assert discrimination(np.array([0.0, 5, 10]), np.array([2.0, 6, 10])) == pytest.approx(-1)


def test_scattered_wrong_answers_share_no_factor():
    assert common_factor(np.array([0.5, 0.7, 1.3, 2, 3, np.nan]), 10) is None
    assert common_factor(np.array([-2, -2.01, -1.99, 3]), 10) == (-2, 3)
