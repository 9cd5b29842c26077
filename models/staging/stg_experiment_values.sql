-- One row per numeric cell of an experiment, in its standard unit. "<x" counts as half of x, "<DL" as zero.
select
    * exclude (value, unit, standard_unit, unit_scale, unit_offset),
    case when is_below_limit then coalesce(value, 0) / 2 else value end * unit_scale + unit_offset as value,
    standard_unit as unit
from {{ without_database(source('raw', 'experiment_values')) }}
