"""Whether the tests can bear the line that was fitted to them."""

from collections.abc import Iterator

import numpy as np

from hipet86.calc.fatigue.strain_life import Line
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, join
from hipet86.handbook.sn_tests import SnFitCase, Tests

_FEWEST = 6  # failures; ASTM E739's least, for exploratory work
_LEAST_EXPLAINED = 0.5  # r²
_STRONGEST = 5000  # MPa


def warnings(case: SnFitCase, tests: Tests, line: Line) -> Iterator[Text]:
    """`line` gives log N from log S."""
    reading = tests.given.reading
    if case.runout_cycles is None and not (reading and reading.runouts is not None):
        yield from _unmarked_runouts(tests.failures, line)
    yield from _mistaken_numbers(tests.failures, line)
    yield from _too_few(tests.failures, line)
    log_s, log_n = np.log10(tests.runouts.T)
    if not case.likelihood and len(beyond := (log_n - line(log_s))[log_n > line(log_s)]):
        yield Text(
            "未破断 {n} 点は線の最大 {times} 倍もちました。除いた線はそこで短寿命(安全)側です。"
            "likelihood で計算に入ります",
            "run-outs outlived the line by up to {times} times ({n} of them), so the fit "
            "without them gives lives on the short, safe side there; likelihood takes them in",
        ).format(n=len(beyond), times=short(10 ** min(beyond.max(), 99), 2))


def _explains_little(failures: Array, line: Line) -> Iterator[Text]:
    log_s, log_n = np.log10(failures.T)
    if (share := line(log_s).var() / log_n.var()) < _LEAST_EXPLAINED:
        yield Text(
            "線は log N の変動の {share} % しか説明せず、寿命は {times} 倍まで長短に外れます。"
            "応力比や材料が混ざっていれば where_column で選んでください",
            "the line explains only {share} % of the variation in log N, and a life may be {times} "
            "times off either way; if the tests mix stress ratios or materials, set where_column",
        ).format(share=round(100 * share), times=short(10 ** (2 * (line.deviation or 0)), 2))


def _is_round(life: float, digits: int) -> bool:
    return float(f"{life:.{digits}g}") == life


def _unmarked_runouts(failures: Array, line: Line) -> Iterator[Text]:
    """Machines are stopped at a round count, and specimens do not break at one."""
    lives = failures[:, 1]
    longest = float(lives.max())
    rest, count = failures[lives < longest], int((lives == longest).sum())
    several = count > 1 and longest >= 1e5 and _is_round(longest, 2)
    alone = longest >= 1e6 and _is_round(longest, 1)
    if not (several or (alone and not any(_is_round(life, 1) for life in rest[:, 1]))):
        return
    doubt = Text(
        "ちょうど {life} 回の {n} 点を破断としました。未破断なら runout_cycles を指定します",
        "tests of exactly {life} cycles ({n}) were fitted as failures; if they are run-outs, "
        "set runout_cycles",
    ).format(n=count, life=short(longest))
    log_s, log_n = np.log10(rest.T)
    if np.ptp(log_s) > 1e-6:
        lowest = np.log10(failures[:, :1].min(axis=0))
        ratio = (line(lowest) - Line.through(log_s, log_n)(lowest))[0]
        doubt += Text(
            "。最低応力での寿命は、除いたときの {times} 倍です",
            ": with them the life at the lowest stress is {times} times that without",
        ).format(times=short(10 ** min(ratio, 99), 2))
    yield doubt


def _mistaken_numbers(failures: Array, line: Line) -> Iterator[Text]:
    highest = failures[:, 0].max()
    if line.slope > -1:
        yield Text(
            "傾き B = {b} です。金属は -3〜-30 程度です。S と N が逆ではありませんか",
            "the slope B is {b}, where metals have about -3 to -30; are S and N swapped?",
        ).format(b=short(line.slope, 2))
    elif highest > _STRONGEST:
        yield Text(
            "応力 {s} MPa に耐える金属はありません。単位が違えば、定数もその単位の値です",
            "no metal bears {s} MPa; if the stresses are in another unit, so are the constants",
        ).format(s=short(highest))


def _too_few(failures: Array, line: Line) -> Iterator[Text]:
    log_s = np.log10(failures[:, 0])
    if len(failures) < _FEWEST:
        yield Text(
            "破断が {n} 点では、ばらつきは当てになりません。{least} 点以上必要です",
            "{n} failures say little of the scatter; test {least} or more",
        ).format(n=len(failures), least=_FEWEST)
    elif len(np.unique(log_s)) < 3:
        yield Text(
            "応力が 2 水準では、直線かどうか分かりません。中間の応力でも試験してください",
            "two stress levels cannot show that the line is straight; test one between them",
        )
    error = (line.deviation or 0) / (log_s.std() * np.sqrt(len(log_s)))
    said = list(_explains_little(failures, line))
    if 2 * error > abs(line.slope) / 2:
        uncertain = Text(
            "傾き B = {b} は ±{error}(標準誤差の 2 倍)も不確かです。応力の幅を広げてください",
            "the slope B = {b} is uncertain by ±{error} (two standard errors); "
            "test a wider range of stress",
        ).format(b=short(line.slope, 3), error=short(2 * error, 2))
        said.append(uncertain)
    if said:  # two sides of one fault
        yield join(Text("。", "; "), said)
