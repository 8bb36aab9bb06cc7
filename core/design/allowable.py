"""Allowable pressure: the lower of the shear limit and the settlement limit."""

import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from ..bearing.shear import ShearLimit, shear_limit
from ..model.cases import Array, Cases
from ..settlement.response import Response, response

# Cases worked at a time: the arrays stay in the processor's cache, and memory stays flat.
_SETTLING_RUN, _SHEARING_RUN = 4096, 16384


@dataclass(frozen=True)
class Limits:
    """Pressures in kPa. `q_ult` is gross; the others are net or gross as the cases ask.

    `q_settlement` is infinite where settlement is left out.
    """

    q_ult: Array
    q_safe: Array
    q_settlement: Array

    @property
    def q_allow(self) -> Array:
        return np.asarray(np.minimum(self.q_safe, self.q_settlement))

    @property
    def governs(self) -> Array:
        return np.where(self.q_settlement < self.q_safe, "settlement", "shear")

    def row(self, index: int | Array | None) -> "Limits":
        """The cases that a NumPy index picks along the first dimension."""
        return Limits(self.q_ult[index], self.q_safe[index], self.q_settlement[index])

    def columns(self) -> dict[str, Array]:
        """The five results under the names that commands and tables give them."""
        names = ("q_ult", "q_safe", "q_settlement", "q_allow", "governs")
        return {name: getattr(self, name) for name in names}


def limits_of(cases: Cases, shear: ShearLimit, curve: Response) -> Limits:
    """Both limits, from the cases' shear limit and load-settlement curve."""
    net = curve.pressure(cases.settlement_limit) if curve.parts else np.inf
    return Limits(shear.q_ult, shear.q_safe, np.asarray(net + shear.stress if cases.gross else net))


def allowable_pressure(cases: Cases) -> Limits:
    """Both limits for any number of cases, in the shape that their arrays broadcast to."""
    shape = cases.shape
    size = int(np.prod(shape))
    run = _SHEARING_RUN if cases.methods.settlement == () else _SETTLING_RUN
    run = max(run // -(-len(cases.profile.strata) // 10), 1)
    results = np.empty((3, size))

    def work(start: int) -> None:
        part = cases.part(slice(start, start + run))
        shear = shear_limit(part)
        limits, into = (
            limits_of(part, shear, response(part, shear.contact)),
            results[:, start : start + run],
        )
        into[0], into[1], into[2] = limits.q_ult, limits.q_safe, limits.q_settlement

    if size <= run:
        work(0)
    else:
        # NumPy lets go of the interpreter inside its loops, so runs overlap.
        with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
            list(pool.map(work, range(0, size, run)))
    return Limits(*(row.reshape(shape) for row in results))
