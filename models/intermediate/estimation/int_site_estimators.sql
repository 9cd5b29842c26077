-- One row per site, estimator and class, and whether it is the one that the site should report.
{{ config(materialized='ephemeral') }}
select
    s.study,
    s.site,
    e.*
from {{ ref('stg_sites') }} as s
cross join {{ ref('estimators') }} as e
