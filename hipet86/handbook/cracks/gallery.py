"""All the kinds of the `crack` table, in the order of the gallery."""

from typing import Annotated, get_args

from pydantic import Discriminator

from hipet86.forms.fields import tag_of
from hipet86.handbook.cracks import defined, plates, solids
from hipet86.handbook.cracks.crack import Crack

AnyCrack = Annotated[
    plates.CentreCrack
    | plates.EdgeCrack
    | plates.EdgeCrackBending
    | plates.DoubleEdgeCrack
    | plates.ThreePointBend
    | plates.CompactTension
    | plates.HoleOneCrack
    | plates.HoleTwoCracks
    | plates.CollinearCracks
    | plates.WedgeLoadedCrack
    | plates.EccentricCrack
    | solids.BarPennyCrack
    | solids.BarRingCrack
    | solids.BarRingCrackBending
    | solids.EmbeddedEllipse
    | solids.SurfaceCrack
    | solids.SurfaceCrackBending
    | solids.CylinderAxialCrack
    | solids.CylinderCircumferentialCrack
    | defined.InfinitePlate
    | defined.Polynomial
    | defined.Table,
    Discriminator("geometry"),
]
KINDS: dict[str, type[Crack]] = {
    tag[1]: model for model in get_args(get_args(AnyCrack)[0]) if (tag := tag_of(model))
}
