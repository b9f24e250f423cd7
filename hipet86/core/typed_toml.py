"""TOML as people type it. What can mean only one thing is taken; the rest is told with its cure."""

import re
import tomllib
import unicodedata
from typing import Any

from hipet86.core.errors import InputError
from hipet86.core.text import Text, shorten

_BASIC = r'"(?:[^"\\\n]|\\.)*"'
_TOKEN = re.compile(
    rf"(?P<path>(?i:\bfile)[ \t\u3000]*[=＝][ \t\u3000]*)(?P<name>{_BASIC})"
    rf"|(?P<kept>#.*|\"\"\"(?:[^\\]|\\[\s\S])*?\"{{3,5}}|'''[\s\S]*?'{{3,5}}|{_BASIC}|'[^'\n]*')"
    r"|[“”＂](?P<curly>[^“”＂\"\n]*)[“”＂]"
    r"|＃(?P<remark>.*)"
    r"|(?P<word>[^\s\"'#＃“”＂=＝,，、\[\]{}［］｛｝]+)|[^\x00-\x7f]"
)
_SIGNS = str.maketrans("−ー‐–、。", "----,.")
_COMMAS_IN_PAIRS = re.compile(r"\[ *(?:-?\d+,\d+, +)+-?\d+,\d+ *\]")
_DECIMAL_COMMA = Text(
    "数値の中にコンマがあります。1.5 や 206000 のように書き、リストはコンマと空白で区切ります",
    "a comma stands inside a number; write 1.5 or 206000, and a space after each comma of a list",
)
_CURES = {
    r"(?i)overwrite|duplicate|twice|redefine": Text(
        "同じキーが 2 回あります。一方を消してください", "this key is given twice; delete one"
    ),
    r"(?i)unescaped|hex value|scalar value": Text(
        "\\ を含む文字列は '...' で囲んでください", "put text with a \\ in single quotes"
    ),
}
_LINE_CURES = {
    r"=\s*[-+]?\d+,\d|\d,0\d": _DECIMAL_COMMA,
    r"[=\[,]\s*[-+]?[\d.]+(?:[eE][-+]?\d+)?\s*(?![eE][-+]?\d)[^\W\d_]|\d\s*[%°]": Text(
        '単位つきの数値は "3.6 m" のように "..." で囲んでください',
        'put a number with a unit in quotes, as in "3.6 m"',
    ),
    r"=\s*(?!true|false|nan|inf)[^\W\d]": Text(
        '語は "..." で囲んでください', 'put a word in "quotes"'
    ),
    r"=\s*$": Text("値がありません", "the value is missing"),
}


def parse_toml(text: str) -> dict[str, Any]:
    """The lines keep their numbers throughout."""
    if _COMMAS_IN_PAIRS.search(text):
        _refuse_decimal_commas(text)
    try:
        if "\\" not in text:
            try:
                return tomllib.loads(text)
            except tomllib.TOMLDecodeError:
                pass
        text = _TOKEN.sub(_mended, text)
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise _explained(str(error), text.split("\n")) from None


def _mended(token: re.Match[str]) -> str:
    if name := token["name"]:
        # A lone backslash shows that a Windows path was pasted, and that none is an escape.
        pasted = "\\" in re.sub(r'\\(?:[\\"]|u[0-9a-fA-F]{4})', "", name)
        return "file = " + (name.replace("\\", "\\\\") if pasted else name)
    if token["kept"]:
        return token[0]
    if token["curly"] is not None:
        return '"' + token["curly"].replace("\\", "\\\\") + '"'
    if token["remark"] is not None:
        return "#" + token["remark"]
    plain = unicodedata.normalize("NFKC", token[0]).translate(_SIGNS)
    if plain.lower() in ("true", "false"):
        return plain.lower()
    if number := re.fullmatch(r"([-+]?)(?=\.?\d)(\d*)\.(\d*)([eE][-+]?\d+)?", plain):
        return f"{number[1]}{number[2] or 0}.{number[3] or 0}{number[4] or ''}"
    return plain


def _bare(line: str) -> str:
    """Without its strings and comment."""
    return re.sub(rf"{_BASIC}|'[^']*'|#.*", lambda found: '""' * (found[0][0] != "#"), line)


def _at_line(number: int, line: str, cure: Text) -> InputError:
    where = Text("{n} 行目 ({text}): ", "line {n} ({text}): ")
    return InputError(where.format(n=number, text=shorten(line.strip(), 40)) + cure)


def _refuse_decimal_commas(text: str) -> None:
    for number, line in enumerate(text.split("\n"), start=1):
        if _COMMAS_IN_PAIRS.search(_bare(line)):
            raise _at_line(number, line, _DECIMAL_COMMA)


def _explained(message: str, lines: list[str]) -> InputError:
    found = re.fullmatch(r"(.*) \(at line (\d+), column \d+\)", message)
    last = max((n for n, line in enumerate(lines, start=1) if line.strip()), default=1)
    reason, number = (found[1], int(found[2])) if found else (message, last)
    line = lines[number - 1]
    cures = [cure for sign, cure in _CURES.items() if re.search(sign, reason)]
    cures += [cure for sign, cure in _LINE_CURES.items() if re.search(sign, _bare(line[:2000]))]
    plain = Text("TOML として読めません: ", "not valid TOML: ") + shorten(reason, 80)
    return _at_line(number, line, cures[0] if cures else plain)
