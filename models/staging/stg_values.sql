-- One row per raw value or scan, as its file gave it. A scan's value is its total.
{% for name in ['instrument', 'meteo', 'traffic'] %}
    select
        *,
        '{{ name }}' as raw_table
    from {{ without_database(source('raw', name)) }}
    union all by name
{% endfor %}
select
    * exclude (bins_number, bin_values, own_to_dndlogdp, total_cm3),
    'spectra' as raw_table,
    'size distribution' as variable,
    'size distribution' as source_column,
    total_cm3 as value,
    '1/cm3' as unit
from {{ without_database(source('raw', 'spectra')) }}
