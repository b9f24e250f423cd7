"""Any growth law as a table, for a compiled loop that cannot call it.

A row is one R, in even steps of -ln(1 - R), with R = 0 and 0.5 on rows. Along it, ln(da/dN) is in
even steps of ln[(ΔK - ΔKth)/(1 - ΔK/ΔKc)]. In these every law is straight or nearly so, right up
to its threshold and its instability, and Paris's and Walker's are exact.
"""

from math import log
from typing import NamedTuple

import numpy as np

from hipet86.calc.crack.laws import Law
from hipet86.core.numbers import Array

ROW_STEP, FIRST_ROW, ROWS = log(2) / 32, -6 * log(2), 513  # R from -63 to 0.999
COLUMN_STEP, FIRST_COLUMN, COLUMNS = 1 / 64, -7.0, 1025  # about 0.001 to 8,000 MPa√m


class RateTable(NamedTuple):
    thresholds: Array  # ΔKth of each row
    nearness: Array  # 1/ΔKc of each row
    log_rates: Array  # of mm/cycle, row after row


def rate_table(law: Law) -> RateTable:
    ratios = np.round(-np.expm1(-FIRST_ROW - ROW_STEP * np.arange(ROWS)), 14)[:, None]
    thresholds, nearness = law.threshold(ratios), 1 / law.instability(ratios)
    excess = np.exp(FIRST_COLUMN + COLUMN_STEP * np.arange(COLUMNS))
    rates = 1000 * law.rate((excess + thresholds) / (1 + excess * nearness), ratios)
    return RateTable(
        thresholds.ravel(), nearness.ravel(), np.log(rates.clip(1e-300, 1e300)).ravel()
    )
