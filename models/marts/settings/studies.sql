-- One row per study.
select
    study,
    description,
    is_simulated,
    study_text,
    inputs_sha256,
    kerbline_version
from {{ without_database(ref('stg_studies')) }}
order by study
