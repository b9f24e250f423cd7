"""What each state of the emulated plotter is, in words."""

from hipet86.core.text import Text

STATE_WORDS = {
    "us-paper": Text("用紙スイッチが US(レター)", "the paper switch is at US"),
    "small-paper": Text("用紙スイッチが A4。PS で変わる", "the size switch is at A4, until PS"),
    "unexpanded": Text("DXY の拡大モードが切", "a DXY is outside expanded mode"),
    "centre-origin": Text("原点が用紙の中央", "the origin is at the centre"),
    "lever-up": Text("用紙レバーが上がっている", "the paper lever is up"),
    "view": Text("VIEW が押されている", "VIEW is pressed"),
    "lever-up-later": Text("作図中にレバーが 10 秒上がる", "the lever is up for 10 s in mid-plot"),
    "view-later": Text("作図中に VIEW で 10 秒止まる", "VIEW is pressed for 10 s in mid-plot"),
    "reply-delay": Text("応答の遅延 0.5 秒が残っている", "a reply delay of 0.5 s is left over"),
    "reply-terminator": Text("応答が STX で始まり LF で終わる", "replies run from STX to LF"),
    "reply-trigger": Text("応答が DC1 を待つ", "replies wait for a DC1"),
    "old-handshake": Text("別のハンドシェイクが残っている", "another handshake is left over"),
    "unended-label": Text("前のラベルが終わっていない", "the last label was never ended"),
    "lost-reply": Text("ESC.B の応答が 1 回消える", "one reply to ESC.B is lost"),
    "power-failure": Text("作図中に停電する", "the power fails in mid-plot"),
    "empty-tray": Text("7550A の給紙トレイが空", "a 7550A's tray is empty"),
}
