"""The More menu's topics for combinations, a train, influence lines and the stress range."""

from functools import partial

from hipet86.core.text import Text
from hipet86.drawing.sketch import Sketch
from hipet86.forms.case import Draft
from hipet86.forms.fields import offered, spec_at
from hipet86.forms.steps import Form, Rows, Step, Switch, Topic, fields_of
from hipet86.handbook.members.dialog import whole_length
from hipet86.programs.beam import loadings
from hipet86.programs.beam.case import BeamCase
from hipet86.programs.beam.combined import factor_on, factored
from hipet86.programs.beam.sketches import structure

_CASES = Text("荷重ケースと組合せ", "Load cases, combinations")


def _one_load(index: int, case: BeamCase) -> Sketch:
    return structure(case.model_copy(update={"load": (case.load[index],), "moving": None}))


def _one_combination(index: int, case: BeamCase) -> Sketch:
    """Its loads with their factors."""
    train = case.moving
    if train:
        factor = factor_on(case, index, train)
        loads = tuple(factor * load for load in train.loads)
        train = train.model_copy(update={"loads": loads}) if factor else None
    return structure(factored(case, index).model_copy(update={"moving": train}))


def _combinations(draft: Draft) -> list[Step]:
    def naming(index: int) -> Form:
        kind = spec_at(BeamCase, draft, ("load",)).model_for(draft["load"][index]).caption
        title = Text("荷重 {n}: ", "Load {n}: ").format(n=index + 1) + kind
        return Form(title, [("load", index, "case")], overview=partial(_one_load, index))

    def steps(index: int) -> list[Step]:
        title = loadings.COMBINATION + f" {index + 1}"
        fields = fields_of(loadings.Combination, ("combination", index))
        return [Form(title, fields, overview=partial(_one_combination, index))]

    def new() -> Draft:
        loads = [*draft.get("load", ()), draft.get("moving", {})]
        cases = dict.fromkeys(load["case"] for load in loads if load.get("case"))
        name = str(len(draft.get("combination", ())) + 1)
        return {"name": name, "factors": ", ".join(f"{case}=1" for case in cases)}

    rows = Rows(loadings.COMBINATION + Text("", "s"), ("combination",), steps, new, structure)
    return [*map(naming, range(len(draft.get("load", ())))), rows]


def _optional(title: Text, key: str, names: list[str], offer: Draft, draft: Draft) -> list[Step]:
    """A question, and the table's form if the answer is yes."""
    steps: list[Step] = [Form(title, [Switch(title, (key,), offer.copy)], overview=structure)]
    if key in draft:
        steps.append(Form(title, [(key, name) for name in names], overview=structure))
    return steps


def _moving(draft: Draft) -> list[Step]:
    names = ["loads", "spacings", "case"]
    return _optional(loadings.MOVING, "moving", names, offered(loadings.Moving), draft)


def _points(draft: Draft) -> list[Step]:
    steps = _optional(loadings.INFLUENCE, "influence", ["x"], {"x": whole_length(draft) / 2}, draft)
    if any(draft.get(key) for key in ("combination", "moving", "stress_range")):
        fields = fields_of(loadings.RangePoint, ("stress_range",))
        steps.append(Form(loadings.STRESS_RANGE, fields, overview=structure))
    return steps


LOADING_TOPICS = (
    Topic(_CASES, _combinations),
    Topic(loadings.MOVING, _moving),
    Topic(Text("影響線と応力範囲", "Influence lines, stress range"), _points),
)
