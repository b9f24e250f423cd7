"""The curve of a saved S-N fit, for another case to use. It is fitted afresh each time."""

import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from hipet86.calc.fatigue.sn_likelihood import stress_at
from hipet86.core.disk import read_text
from hipet86.core.errors import InputError
from hipet86.core.host import current_host
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.forms.case import Model, entry
from hipet86.forms.validation import validate
from hipet86.handbook.sn_tests import REFERENCE_CYCLES, SnFitCase

_MOST_BYTES = 50 * 10**6
_BEYOND = 1.25  # times the highest stress tested


class Fitted(NamedTuple):
    slope: float
    stress: float  # MPa
    cycles: float
    is_characteristic: bool
    deviation: float | None
    highest: float  # of the stresses tested

    @property
    def description(self) -> Text:
        return Text(
            "当てはめた S-N 曲線は N = 2e6·({stress}/S)^{m} です。",
            "The fitted S-N curve is N = 2e6·({stress}/S)^{m}.",
        ).format(stress=short(self.stress), m=short(self.slope))

    def cautions(self, largest: float) -> Iterator[Text]:
        """`largest` is the loading's largest stress, as the tests measure it."""
        if self.deviation and not self.is_characteristic:
            yield Text(
                "平均の曲線なので、半数はこれより早く壊れます。当てはめのケースで characteristic "
                "を指定すると、損傷度は {times} 倍です",
                "this is the mean curve, so half the parts fail sooner; with characteristic set "
                "in the fit's case, the damage is {times} times this",
            ).format(times=short(10 ** min(2 * self.deviation, 99), 2))
        if largest > _BEYOND * self.highest:
            yield Text(
                "応力 {largest} MPa は試験の最高 {highest} MPa を超え、外挿では損傷を小さく"
                "見積もりがちです。その応力でも試験してください",
                "a stress of {largest} MPa is above the highest tested, {highest} MPa, where the "
                "line tends to give too little damage; test at that stress too",
            ).format(largest=short(largest, 4), highest=short(self.highest, 4))


class FitFile(Model):
    file: str = entry(
        Text("当てはめのケース", "The fit's case"),
        offer="tests.toml",
        note=Text("保存した sn_fit のケース", "a saved case of sn_fit"),
        least=1,
        most=4096,
    )

    def read(self) -> Fitted:
        try:
            case = self._case()
            tests = case.tests()
            _, line = case.lines(tests)
        except InputError as error:
            raise InputError(error.words, ("sn", "fit", "file")) from None
        stress, highest = stress_at(line, REFERENCE_CYCLES), float(tests.failures[:, 0].max())
        return Fitted(
            -line.slope, stress, REFERENCE_CYCLES, case.characteristic, line.deviation, highest
        )

    def _case(self) -> SnFitCase:
        path = Path(self.file)
        with InputError.within(path.name):
            try:
                data = tomllib.loads(read_text(path, _MOST_BYTES))
            except (ValueError, RecursionError) as error:
                if isinstance(error, InputError):
                    raise
                data = {}
            if data.get("program") != "sn_fit":
                raise InputError(Text("sn_fit のケースではありません", "is not a case of sn_fit"))
            table = data.get("points_file")
            if isinstance(table, dict) and isinstance(name := table.get("file"), str):
                table["file"] = str(current_host().locate(name, path.parent))
            return validate(SnFitCase, data)
