"""The flags of `hipet86 count`: one for everything that a case of `loads` can say."""

from typing import Any, NamedTuple

from hipet86.core.text import Text


class Flag(NamedTuple):
    """`keys` are the case's keys for its values, in order. `usage` may name those values."""

    usage: str
    keys: tuple[str, ...]
    help: Text
    options: dict[str, Any]

    @property
    def name(self) -> str:
        return self.usage.split()[0]

    @property
    def dest(self) -> str:
        return self.name.removeprefix("--").replace("-", "_")


def _flag(usage: str, keys: str, ja: str, en: str, **options: Any) -> Flag:
    name, *words = usage.split()
    if len(words) > 1:
        usage, options = name, {"nargs": len(words), "metavar": tuple(words), **options}
    elif not words:
        options = {"action": "store_true", "default": None}
    return Flag(usage, tuple(keys.split()), Text(ja, en), options)


def _numbers(usage: str, keys: str, ja: str, en: str, **options: Any) -> Flag:
    return _flag(usage, keys, ja, en, type=float, **options)


def _word(usage: str, key: str, words: str) -> Flag:
    return _flag(usage, key, words, words, type=str.lower)


_METHODS = "rainflow, full_cycles, range_mean, ranges, extrema, maxima, minima, crossing"

# Keys of the table that names the file: `history`, or `histogram_file`
FILE_FLAGS = (
    _numbers("--scale X", "scale", "標本に掛ける倍率", "multiply the samples"),
    _numbers("--offset X", "offset", "そのあと足す値", "then add this"),
    _flag("--encoding E", "encoding", "文字コード", "the file's encoding"),
    _flag("--decimal D", "decimal", "小数点: point か comma", "the decimal mark: point or comma"),
    _flag("--sheet NAME", "sheet", "xlsx のシート", "the sheet of an xlsx file"),
    _flag("--skip-bad-rows", "skip_bad_rows", "不良行を飛ばす", "leave out rows with a gap"),
    _flag("--keep-overrange", "keep_overrange", "99999 なども測定値", "99999 is a true reading"),
)
CASE_FLAGS = (
    _numbers("--samples X", "samples", "ファイルの代わりの標本", "in place of a file", nargs="+"),
    _numbers(
        "--block MAX MIN CYCLES",
        "block",
        "ファイルの代わりのブロック(複数可)",
        "a block, in place of a file; may be repeated",
        action="append",
    ),
    _numbers(
        "--bin RANGE CYCLES",
        "histogram",
        "ファイルの代わりの頻度分布の 1 行(複数可)",
        "a histogram's row, in place of a file; may be repeated",
        action="append",
    ),
    _word("--method M", "method", _METHODS),
    _word("--residue R", "residue", "half, repeat"),
    _numbers("--gate G", "gate", "これより小さい折返しを除く", "iron out smaller reversals"),
    _flag("--classes N", "classes", "階級の数 (32)", "the number of classes (32)", type=int),
    _flag("--classed", "classed", "先に階級に丸める", "move samples to their classes first"),
    _word("--distribution OF", "distribution", "amplitude, reduced, range, maximum, minimum"),
    _flag("--curve NAME", "sn.curve", "設計曲線 (EN1993:71)", "EN1993:71, IIW:90, DNV:D or such"),
    _numbers("--thickness MM", "sn.thickness", "DNV の板厚 (mm)", "for DNV's curves, in mm"),
    _numbers(
        "--sn SLOPE RANGE CYCLES",
        "sn.slope sn.stress sn.cycles",
        "損傷度を求める S-N 曲線",
        "an S-N curve, for the damage",
    ),
    _flag("--fit CASE", "sn.fit.file", "sn_fit のケースの曲線", "the curve of a case of sn_fit"),
    _word("--sn-of WHAT", "sn.of", "range, amplitude"),
    _numbers("--knee-cycles N", "sn.knee_cycles", "折れ点の寿命", "the life at the curve's knee"),
    _numbers("--slope-below M", "sn.slope_below", "折れ点より下の傾き", "the slope below it"),
    _numbers("--cutoff S", "sn.cutoff", "打切り限界", "a smaller stress does no damage"),
    _numbers("--psi X", "psi", "平均応力の係数", "the mean-stress factor"),
    _word("--mean-stress RULE", "mean_stress.rule", "goodman, gerber, swt, walker"),
    _numbers("--strength SU", "mean_stress.strength", "引張強さ", "for Goodman and Gerber"),
    _numbers("--gamma X", "mean_stress.gamma", "Walker の指数", "Walker's exponent"),
    _numbers(
        "--equivalent SLOPE CYCLES",
        "equivalent.slope equivalent.cycles",
        "等価範囲を求める",
        "find the damage-equivalent range",
    ),
    _flag("--title TEXT", "title", "表題", "the title"),
)
