"""Opening a serial line, and what went wrong on it, with its likely cause and cure."""

from collections.abc import Iterator
from contextlib import contextmanager

from hipet86.core.errors import DeviceError
from hipet86.core.host import current_host
from hipet86.core.text import Text
from hipet86_plotter.line import Flow, Line
from hipet86_plotter.protocol import FRAMING, OVERFLOW, Cause, Fault

_CURES: dict[Cause, Text] = {
    "missing": Text(
        "ポートがありません。アダプタの接続と名前を確認してください。見つかったポート: {ports}",
        "no such port. Check that the adapter is plugged in, and its name. Ports found: {ports}",
    ),
    "busy": Text(
        "ポートは使用中です。それを使っているプログラムを閉じてください",
        "the port is busy. Close the other program that has it open",
    ),
    "forbidden": Text(
        "ポートを使う許可がありません。Linux では dialout グループに入り、ログインし直してください",
        "permission is denied. On Linux, join the dialout group and log in again",
    ),
    "unusable": Text(
        "シリアルポートとして開けません。名前と通信条件を確認してください ({detail})",
        "it cannot be opened as a serial port. Check its name and settings ({detail})",
    ),
    "silent": Text(
        "応答がありません。電源、ケーブル(クロス結線。hardwire では DTR を CTS へ)、通信速度を"
        "確認してください。hipet86 probe で通信速度を探せます",
        "no answer. Check the power, the cable (null modem; for hardwire, DTR to CTS) and the "
        "baud rate, which `hipet86 probe` can find",
    ),
    "garbled": Text(
        "応答が読めません ({detail})。通信速度かパリティが本体のスイッチと違うようです。"
        "hipet86 probe で探せます",
        "the answer is garbled ({detail}). The baud rate or parity probably differs from the "
        "plotter's switches; `hipet86 probe` can find them",
    ),
    "lost": Text(
        "接続が切れました。ケーブルとアダプタを差し直してください",
        "the connection was lost. Plug the cable and the adapter in again",
    ),
    "stalled": Text(
        "応答はありますが、作図が進みません。紙詰まりとエラーランプを確認してください",
        "the plotter answers but has stopped drawing. Check for a jam and for its error lamp",
    ),
    "restarted": Text(
        "作図の途中でプロッタが初期化されました。電源を確認してください",
        "the plotter restarted during the plot. Check its power",
    ),
    "io_error": Text("プロッタの通信エラー {detail}: ", "the plotter reports I/O error {detail}: "),
    "hpgl_error": Text(
        "プロッタの命令エラー {detail}: ", "the plotter reports HP-GL error {detail}: "
    ),
}
_DAMAGED = Text(
    "命令が途中で壊れたようです。ケーブル、パリティ、ハンドシェイクを確認してください",
    "a command seems to have been damaged on the way. Check the cable, parity and handshake",
)
_OFF_LIMITS = Text(
    "座標が範囲外です。機種と用紙の設定を確認してください",
    "a position is out of range. Check the model and the paper",
)
_CODES = {
    ("io_error", FRAMING): Text(
        "フレーミングかパリティの誤りです。通信速度とビット構成をスイッチに合わせてください",
        "framing or parity. Match the baud rate, bits and parity to its switches",
    ),
    ("io_error", OVERFLOW): Text(
        "バッファがあふれました。ハンドシェイクが効いていません。poll を使ってください",
        "its buffer overflowed, so the handshake is not working. Use poll",
    ),
    ("hpgl_error", 3): _OFF_LIMITS,
    ("hpgl_error", 6): _OFF_LIMITS,
    ("hpgl_error", 8): Text(
        "用紙レバーが上がっています。用紙を入れてレバーを下げてください",
        "the paper lever is up. Load a sheet and lower it",
    ),
}


def open_line(port: str, baud: int, handshake: str, framing: str = "8N1") -> Line:
    current_host().check_device(port)
    flows: dict[str, Flow] = {"xonxoff": "xonxoff", "hardwire": "hardwire"}
    return Line(port, baud, framing, flows.get(handshake))


def explained(fault: Fault, port: str) -> DeviceError:
    ports = current_host().serial_ports() if fault.cause == "missing" else []
    found = ", ".join(name for name, _ in ports[:8])
    problem = _CURES[fault.cause].format(detail=fault.detail, ports=found or Text("なし", "none"))
    if isinstance(fault.detail, int):
        problem += _CODES.get((fault.cause, fault.detail), _DAMAGED)
    return DeviceError(problem, source=port)


@contextmanager
def explaining(port: str) -> Iterator[None]:
    try:
        yield
    except Fault as fault:
        raise explained(fault, port) from None
