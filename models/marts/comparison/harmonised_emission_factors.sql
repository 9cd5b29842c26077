-- One row per site, quantity and class, at 18 to 300 nm. marts.harmonised gives any other terms.
{{ config(post_hook="{{ store_table_macros() }}") }}
select * exclude (target_id) from ({{ harmonised(one_target(18, 300, 'null')) }}) as on_equal_terms
