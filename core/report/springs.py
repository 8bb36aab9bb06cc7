"""A footing's static springs in a report."""

from ..charts.interaction import springs_table
from ..design.interaction.springs import footing_springs
from ..model.errors import InputError
from ..model.project import Design
from ..model.wording import in_words
from .document import Document


def add_springs(document: Document, design: Design) -> None:
    """Adds nothing for a footing that has none: a strip, or ground without its moduli."""
    try:
        springs = footing_springs(design)
    except InputError:
        return
    document.heading("Static springs")
    document.note(
        "At the middle of the base, by axisymmetric finite elements. Rotation is the slope with "
        "depth. Try the structure with half and with twice these values.",
        leads=True,
    )
    document.frame(springs_table({"Stiffness": springs}, document.units))
    document.note(" ".join(in_words(each, document.units) for each in springs.notices))
