"""Beams by transfer matrices (the paper's section 3)."""

from functools import partial

from hipet86.core.text import Text
from hipet86.forms.program import Program
from hipet86.forms.steps import Form, Topic, more_topic
from hipet86.programs.beam.case import BeamCase
from hipet86.programs.beam.dialog import dialog
from hipet86.programs.beam.envelope_report import calculate
from hipet86.programs.beam.lightest import sized
from hipet86.programs.beam.loading_dialog import LOADING_TOPICS
from hipet86.programs.beam.sketches import structure
from hipet86.programs.beam.topics import TOPICS

_METHOD = Text("解法", "Method")

PROGRAM = Program(
    case_type=BeamCase,
    calculate=partial(sized, calculate),
    starter={
        "material": {"E": 206000, "density": 7850, "alpha": 1.2e-5},
        "span": [{"length": 3000, "section": {"shape": "rectangle", "b": 50, "h": 100}}],
        "support": [{"x": 0, "type": "fixed"}, {"x": 3000, "type": "pinned"}],
        "load": [{"type": "distributed", "q": 4}],
    },
    dialog=dialog,
    overview=structure,
    method=Text(
        "梁の式 (EI w'')'' = q を伝達マトリックス法で厳密に解きます。微小たわみの弾性計算で、"
        "ねじりと、指定しなければせん断変形も含みません。"
        "荷重とたわみは下向き、反力は上向き、曲げモーメントは"
        "下側引張り、集中モーメントは時計回りが正です。",
        "Solves (EI w'')'' = q exactly by transfer matrices: elastic, small deflections, no twist, "
        "and no shear deformation unless it is asked for. "
        "Positive: loads and deflection downward, reactions upward, "
        "moments sagging, couples clockwise.",
    ),
    more=[
        more_topic(Text("降伏", "Yield"), BeamCase, "material", ["yield_stress"]),
        Topic(_METHOD, lambda _: [Form(_METHOD, [("method",), ("elements",)], overview=structure)]),
        *TOPICS,
        *LOADING_TOPICS,
    ],
)
