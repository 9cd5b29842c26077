-- One row per site, check and subject: signs of what would silently ruin the analysis.
select
    study,
    site,
    check_name,
    subject,
    value,
    message
from {{ ref('int_sign_findings') }}
order by study, site, check_name, subject
