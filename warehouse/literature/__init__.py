"""Users' own literature, and the packaged literature without a campaign."""

from ingest.tables.literature.quantities import SIZED
from warehouse.literature.packaged import packaged_warehouse

__all__ = ["SIZED", "packaged_warehouse"]
