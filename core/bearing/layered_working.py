"""The working of the layered rule and of a site's limit analysis, for a single case."""

from ..model.cases import Cases, Numbers
from ..model.choices import spelled
from ..model.working import Section
from .analysed import Analysed
from .layered_mechanisms import Layered

_TABLES = "from the fitted coefficients"
_WORKED_STEPS = 8  # from the base down; deeper layers enter by their result


def rule_working(cases: Cases, mechanism: Layered) -> list[Section]:
    """From the deepest layer up to the base."""
    last = min(len(mechanism.condition.strata) - 1, _WORKED_STEPS)
    sections = [_step(mechanism, index, index == last) for index in range(last, -1, -1)]
    return sections + ([_two_clays(cases, mechanism)] if _like_two_clays(mechanism) else [])


def _like_two_clays(mechanism: Layered) -> bool:
    return mechanism.likeness is not None and bool(mechanism.likeness.weight > 0)


def _step(mechanism: Layered, index: int, deepest: bool) -> Section:
    found, beds, condition = mechanism.passage, mechanism.beds, mechanism.condition
    name, own = condition.strata[index].name, found.covered[index]
    section = Section(f"Layered rule, {condition.term}: {name}")
    add, result = section.add, found.above[index]
    add("z", "Depth of its top below the base, in widths", beds.top[index])
    if deepest and index < len(found.above) - 1:
        section.note = "The layers from here down are worked in the same way."
        add("p", "Capacity of this layer with all beneath it", result, "pressure")
        return section
    add("P_0", "Its net capacity alone, by the general equation", found.alone[index], "pressure")
    if index:
        add(
            "g",
            "Gain from the weight of unlike cover",
            found.gain[index],
            "pressure",
            source=_TABLES,
        )
        add("d", "Share left by the outward drag of its cover", found.kept[index], source=_TABLES)
    add("P", "Its own capacity here", own, "pressure", "(P_0 + g)*d" if index else "P_0")
    if deepest:
        section.note = "The deepest layer goes on for ever."
        add("p", "Capacity at its top", result, "pressure", "P")
        return section
    beneath = found.above[index + 1]
    add("h", "Its thickness, in widths", beds.thickness[index])
    add("p_b", "Capacity of all the ground beneath it", beneath, "pressure")
    if beneath < own:
        section.note = "The ground beneath is weaker, so this layer is punched into it."
        add(
            "P_L",
            "Its own capacity by limit analysis, if higher",
            found.exact[index],
            "pressure",
            source=_TABLES,
        )
        _reach(section, "punching", found.punch_reach[index])
        add("lambda", "Power", found.punch_power[index], source=_TABLES)
        add("n", "Order", found.punch_order[index], source=_TABLES)
        short = max(
            (1 - (beneath / found.exact[index]) ** found.punch_power[index])
            ** found.punch_order[index]
            - found.punch_reach[index],
            0.0,
        )
        add(
            "y",
            "Shortfall that is left at its top",
            short,
            formula="max((1 - (p_b/P_L)**lambda)**n - x, 0)",
        )
        formula = "min(P_L*(1 - y**(1/n))**(1/lambda), P)"
    else:
        section.note = "The ground beneath is stronger, so this layer is squeezed against it."
        _reach(section, "squeezing", found.squeeze_reach[index])
        add("lambda", "Power", found.squeeze_power[index], source=_TABLES)
        formula = "P/(1 - (1 - (P/p_b)**lambda)*exp(-x))**(1/lambda)"
    add("p", "Capacity at its top", result, "pressure", formula)
    return section


def _reach(section: Section, action: str, reach: Numbers) -> None:
    thickness = section.values["h"]
    rate = reach / thickness if thickness else 0.0
    section.add("k", f"Mean rate of the {action}, per width", rate, source=_TABLES)
    section.add("x", "Its reach", reach, formula="k*h")


def _two_clays(cases: Cases, mechanism: Layered) -> Section:
    like, chosen = mechanism.likeness, mechanism.as_two_clays
    assert like is not None and chosen is not None
    section = Section(
        f"Layered rule, {mechanism.condition.term}: as two clays",
        "The more the ground is like two clays, the more it follows the chosen two-clay method.",
    )
    add = section.add
    add("c_1", "Mean strength of the upper part", like.top_strength, "pressure")
    add("c_2", "Mean strength of the lower part", like.lower_strength, "pressure")
    add("h", "Thickness of the upper part, in widths", like.thickness)
    add("w", "Likeness to those two: 1 if they explain all the contrast", like.weight)
    add(
        "p_2",
        "Those two by the method",
        chosen.net,
        "pressure",
        source=spelled(cases.methods.two_clays),
    )
    add("p_r", "Those two by the rule", mechanism.two_clays_by_rule, "pressure")
    add("p", "The real layers by the rule", mechanism.passage.net, "pressure")
    add("P", "The strongest layer alone", mechanism.passage.alone.max(), "pressure")
    add("q_net", "Net capacity at the base", mechanism.net, "pressure", "min(p*(p_2/p_r)**w, P)")
    return section


def analysed_working(cases: Cases, mechanism: Analysed) -> Section:
    """From the bounds to the design value."""
    strict = cases.circle or cases.side_ratio == 0
    how = (
        "Solved for this footing." if mechanism.exact else "Interpolated between the site's solves."
    )
    shape = (
        "" if strict else " This shape's values are estimates between the circle's and the strip's."
    )
    section = Section(
        "Bearing capacity: limit analysis of these layers",
        f"{how}{shape} Each factor is the change that the set's own make to the layered rule "
        "above.",
    )
    add = section.add
    placed = "" if strict else "linear in B/L, from the strip to 0.93 to 0.975 of the circle"
    for symbol, side, bound in (
        ("p_L", "lower", mechanism.lower),
        ("p_U", "upper", mechanism.upper),
    ):
        label = f"{side.capitalize()} bound" if strict else f"Estimate from the {side} bounds"
        add(symbol, f"{label}, net", bound, "pressure", source=placed)
    source = spelled(cases.methods.bearing)
    add("P", "The strongest layer alone", mechanism.strongest, "pressure", source=source)
    add(
        "d",
        "For the depth factors",
        mechanism.depth_factor,
        source="the rule with them over the rule without",
    )
    add(
        "i",
        "Factor for eccentricity, inclination and design strengths",
        mechanism.load_factor,
        source="the rule under this load over the rule under a central one",
    )
    add("q_net", "Net capacity at the base", mechanism.net, "pressure", "min(p_L, P)*d*i")
    return section
