"""The case of the notch program."""

from hipet86.core.text import Text, Words
from hipet86.forms.case import MAX_POINTS, Case, Model, Number, entry
from hipet86.handbook.meshes.notch_model import NotchModel


class Output(Model):
    at: tuple[Number, ...] | None = entry(
        Text("表の深さ", "Tabulate at"), "mm", default=None, least=1, most=MAX_POINTS
    )


class NotchCase(NotchModel, Case):
    output: Output = entry(Text("出力", "Output"), default=Output())

    def formulae(self) -> list[Words]:
        return [self.handbook.loading.nominal.formula] if self.handbook else []
