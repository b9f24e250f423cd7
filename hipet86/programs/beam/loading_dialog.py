"""The More menu's topics for combinations, a train, influence lines and the stress range."""

from hipet86.core.text import Text
from hipet86.forms.case import Draft
from hipet86.forms.fields import offered, spec_at
from hipet86.forms.steps import Form, Rows, Step, Switch, Topic, fields_of
from hipet86.handbook.members.dialog import whole_length
from hipet86.programs.beam import loadings
from hipet86.programs.beam.case import BeamCase
from hipet86.programs.beam.sketches import structure

_CASES = Text("荷重ケースと組合せ", "Load cases, combinations")


def _combinations(draft: Draft) -> list[Step]:
    def naming(index: int) -> Form:
        kind = spec_at(BeamCase, draft, ("load",)).model_for(draft["load"][index]).caption
        title = Text("荷重 {n}: ", "Load {n}: ").format(n=index + 1) + kind
        return Form(title, [("load", index, "case")], overview=structure)

    def steps(index: int) -> list[Step]:
        title = loadings.COMBINATION + f" {index + 1}"
        fields = fields_of(loadings.Combination, ("combination", index))
        return [Form(title, fields, overview=structure)]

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


def _influence(draft: Draft) -> list[Step]:
    return _optional(loadings.INFLUENCE, "influence", ["x"], {"x": whole_length(draft) / 2}, draft)


def _stress_range(draft: Draft) -> list[Step]:
    if not any(draft.get(key) for key in ("combination", "moving", "stress_range")):
        return []
    fields = fields_of(loadings.RangePoint, ("stress_range",))
    return [Form(loadings.STRESS_RANGE, fields, overview=structure)]


LOADING_TOPICS = (
    Topic(_CASES, _combinations),
    Topic(loadings.MOVING, _moving),
    Topic(loadings.INFLUENCE, _influence),
    Topic(Text("応力範囲の位置", "Point for the stress range"), _stress_range),
)
