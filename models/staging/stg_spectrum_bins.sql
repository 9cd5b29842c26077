-- One row per file and set of bins. bin_set is the same wherever the bins are.
select
    *,
    hash(lower_nm, upper_nm, diameter_kind) as bin_set
from {{ without_database(source('raw', 'spectrum_bins')) }}
