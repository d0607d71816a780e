"""A region's row of the published table in full, and its formula at other confidences."""

from dataclasses import asdict, dataclass
from statistics import NormalDist
from typing import Any

from ..standing import Standing
from .coefficients import RegionTable

PRINTED_CONFIDENCE = 0.9
OTHER_CONFIDENCES = (0.8, 0.95)


@dataclass(frozen=True)
class PublishedRow:
    """A region's row of the table, as printed.

    Attributes
    ----------
    delta_c0, delta_w0
        The characteristic differences at P = 0.9.
    stations
        N, the number of stations behind the row.
    mean_cold, std_cold, mean_warm, std_warm
        M and S: the mean and the standard deviation of their Δc0 and of their Δw0.
    """

    delta_c0: float
    delta_w0: float
    stations: int
    mean_cold: float
    std_cold: float
    mean_warm: float
    std_warm: float

    def at(self, confidence: float) -> tuple[float, float]:
        """Rebuild Δc0 = M − t_P·S and Δw0 = M + t_P·S (Pashynskyi et al. 2024), unrounded.

        Parameters
        ----------
        confidence
            P, of which t_P is the normal quantile.
        """
        quantile = NormalDist().inv_cdf(confidence)
        return self.mean_cold - quantile * self.std_cold, self.mean_warm + quantile * self.std_warm

    def to_dict(self) -> dict[str, Any]:
        """Return its part of the JSON document."""
        others = [
            {
                "confidence": confidence,
                "standing": Standing.REBUILT.value,
                **dict(zip(("delta_c0", "delta_w0"), self.at(confidence), strict=True)),
            }
            for confidence in OTHER_CONFIDENCES
        ]
        printed = {"confidence": PRINTED_CONFIDENCE, "standing": Standing.PUBLISHED.value}
        return printed | asdict(self) | {"other_confidences": others}


def published_row(table: RegionTable, region: str) -> PublishedRow | None:
    """Return None where the table prints the differences alone."""
    row: Any = table.rows[region]
    return PublishedRow(*row) if len(row) > 2 else None
