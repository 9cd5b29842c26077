"""The keys that set an estimator."""

from ingest.spec import Strict


class TwoSubsets(Strict):
    pass
