-- The log outlives a study and grows with each build, so it gets no view among the models.
{{ config(materialized='ephemeral') }}

select * from {{ source('raw', 'builds') }}
