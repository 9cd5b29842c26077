-- One row per estimator and class that it gives.
select
    estimator,
    vehicle_class,
    is_default,
    position
from {{ without_database(ref('estimators')) }}
order by position
