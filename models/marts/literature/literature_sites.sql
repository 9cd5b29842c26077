-- One row per reference and site. What Kerbline's literature says of a site comes before a user's.
select * from {{ ref('int_literature_sites') }}
order by reference, site
