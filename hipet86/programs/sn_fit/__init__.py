"""A straight S-N line through fatigue tests."""

from hipet86.core.text import Text
from hipet86.forms.program import Program
from hipet86.forms.steps import Topic, more_topic
from hipet86.handbook.sn_tests import LAP_JOINT_TESTS, SnFitCase
from hipet86.programs.sn_fit.dialog import dialog, overview, row_steps
from hipet86.programs.sn_fit.report import calculate

PROGRAM = Program(
    case_type=SnFitCase,
    calculate=calculate,
    starter={"points": LAP_JOINT_TESTS},
    dialog=dialog,
    overview=overview,
    method=Text(
        "両対数の最小二乗法です。S·N^m = C は論文と同じく log S を log N に回帰します。設計で"
        "普通に使う log N = A + B·log S は逆向きの回帰で、ばらつき s はその残差です。未破断の点は"
        "使いません。試験した応力の範囲の外には使えません。",
        "Least squares on logarithms. S·N^m = C regresses log S on log N, as the paper does. "
        "Design practice goes the other way, log N = A + B·log S, and the scatter s is about that "
        "line. Run-outs are set apart. Neither line holds outside the stresses tested.",
    ),
    more=[
        more_topic(Text("未破断", "Run-outs"), SnFitCase, only=["runout_cycles"]),
        more_topic(
            Text("設計曲線", "Design curve"),
            SnFitCase,
            only=["likelihood", "fixed_slope", "characteristic"],
        ),
        Topic(Text("ファイルの行を選ぶ", "Some rows of a file"), row_steps),
    ],
)
