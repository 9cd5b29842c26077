-- Where a station has one instrument with one set of bins, and no gap in them, its cells hold the number that
-- its bins do.
select * from {{ ref('int_cell_means') }}
where abs(list_sum(number) - number_in_bins) > 1e-5 * magnitude
