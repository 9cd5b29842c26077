"""The keys that set an estimator."""

from typing import Self

from pydantic import model_validator

from ingest.spec import Strict
from warehouse.study.values import Fraction


class TwoSubsets(Strict):
    """Fixed limits of the heavy share, in place of its quartiles. The defaults are those of Nickel et al."""

    hdv_share_below: Fraction = 0.25
    hdv_share_above: Fraction = 0.85

    @model_validator(mode="after")
    def _subsets_are_apart(self) -> Self:
        if self.hdv_share_below > self.hdv_share_above:
            raise ValueError(
                f"the subsets overlap: hdv_share_below ({self.hdv_share_below:g}) must not be over "
                f"hdv_share_above ({self.hdv_share_above:g}). State both."
            )
        return self
