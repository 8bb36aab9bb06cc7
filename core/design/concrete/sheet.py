"""A section of working that knows a concrete design's given values and its code's rules."""

from ...model.cases import Numbers
from ...model.working import Section
from .codes import Eurocode2
from .designed import Designed
from .slab import Slab

INTEGRATED = "the pressure, integrated over the part of the base in contact"
_EUROCODE = {
    "gamma_G": "a1_permanent",
    "gamma_Q": "a1_variable",
    "gamma_c": "ec2_concrete",
    "gamma_s": "ec2_steel",
    "alpha_cc": "ec2_long_term",
    "k_v": "ec2_face",
}


class Sheet:
    """With a `slab`, it is for that combination; otherwise for the heaviest."""

    def __init__(
        self, result: Designed, title: str, note: str = "", slab: Slab | None = None
    ) -> None:
        if slab and len(result.slabs) > 1:
            note = f"Under {slab.name}. {note}"
        slab, concrete = slab or result.slab, result.slab.concrete
        self.code = slab.code
        self.section, self.rules = Section(title, note), slab.code.rules
        self.add = self.section.add
        support = "Wall" if slab.strip else "Column"
        self.known: dict[str, tuple[str, float, str]] = {
            "B": ("Width", slab.sides[0], "length"),
            "L": ("Length considered" if slab.strip else "Length", slab.sides[1], "length"),
            "c_B": (f"{support} along B", slab.column[0], "length"),
            "c_L": (f"{support} along L", slab.column[1], "length"),
            "h": ("Thickness", result.thickness, "length"),
            "d": ("Effective depth", result.effective_depth, "length"),
            "f_c": ("Concrete strength", concrete.strength, "strength"),
            "f_y": ("Steel yield strength", concrete.steel_yield, "strength"),
            "d_b": ("Bar diameter", concrete.bar_diameter, "small_length"),
            "c_c": ("Clear cover", concrete.cover, "small_length"),
            "P_u": ("Factored load", slab.load, slab.kind("force")),
            "q_u": (
                "Mean factored pressure",
                slab.load / slab.sides[0] / slab.sides[1],
                "pressure",
            ),
            "e_B": ("Eccentricity along B", slab.eccentricities[0], "length"),
            "e_L": ("Eccentricity along L", slab.eccentricities[1], "length"),
        }

    def given(self, *symbols: str) -> None:
        for symbol in symbols:
            self.add(symbol, *self.known[symbol])

    def derived(self, symbol: str, formula: str) -> None:
        self.add(symbol, *self.known[symbol], formula)

    def rule(self, symbol: str, label: str, value: Numbers, kind: str) -> None:
        if isinstance(self.code, Eurocode2):
            for name, key in _EUROCODE.items():
                if name in self.rules[symbol][0] and name not in self.section.values:
                    self.add(name, self.code.factors.table[key].label, self.code.factors[key])
        self.add(symbol, label, value, kind, *self.rules[symbol])
