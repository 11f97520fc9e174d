"""MultiL-KRIM in the form that its authors' released code solves."""

from dataclasses import dataclass

from mlkrim.graph.multilkrim import GraphMultiLKRIM
from mlkrim.utils.docstrings import with_inherited_attributes


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class RidgeMultiLKRIM(GraphMultiLKRIM):
    """MultiL-KRIM with a ridge on B in place of its l1 and sum-to-one terms. It minimises

        1/2 |X - sum_m D1 ... DQ K B|^2 + ridge/2 (sum_q |Dq|^2 + |B|^2)
            + smoothness/2 tr(Delta' X' (L + epsilon I)^beta X Delta)

    With K = I this is MMF.

    Source: github.com/ducthiennguyen/MultiL-KRIM-OJSP, commit bb3cd9f.

    Attributes:
        ridge: Weight of the squared norms of the D factors and of B.
    """

    ridge: float = 3.0
    constrained: bool = False
