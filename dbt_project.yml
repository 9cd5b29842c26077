name: kerbline
profile: kerbline
config-version: 2
require-dbt-version: [">=1.11.0", "<1.13.0"]

test-paths: [tests/dbt]
# An analyst's project can ref the marts alone, since the other models may change with any release.
restrict-access: true

# Nothing reads the comment that dbt would render and put before each statement.
query-comment: null

flags:
  send_anonymous_usage_stats: false

on-run-start:
  - "{{ kerbline.require_raw_schema() }}"
on-run-end:
  - "{{ kerbline.add_shared_results(results) }}"

models:
  kerbline:
    # A view must not call a Python UDF, which other clients lack.
    +materialized: table
    staging:
      +schema: staging
      +materialized: view
      +docs: {node_color: "#999999"}
    # Each table has one tag, its domain. A build runs the domains that its studies have.
    intermediate:
      +schema: intermediate
      +docs: {node_color: "#56B4E9"}
      averaging: {+tags: sites}
      increments: {+tags: sites}
      selection: {+tags: sites}
      dilution: {+tags: sites}
      estimation: {+tags: sites}
      findings: {+tags: sites}
      backgrounds: {+tags: backgrounds}
      one_station: {+tags: one_station}
      sizes: {+tags: sizes}
      apportionment: {+tags: apportionment}
      literature: {+tags: literature}
      comparison: {+tags: comparison}
    marts:
      +schema: marts
      +access: public
      # A contract takes two more statements for each mart, so kerbline build leaves them to dbt's own commands.
      +contract: {enforced: "{{ (target.name not in ('build', 'scratch')) | as_bool }}"}
      +docs: {node_color: "#D55E00"}
      +persist_docs: {relation: true, columns: true}
      core: {+tags: sites}
      analyses: {+tags: sites}
      quality: {+tags: sites}
      settings: {+tags: sites, +materialized: view}
      sizes: {+tags: sizes}
      apportionment: {+tags: apportionment}
      experiments: {+tags: experiments}
      backgrounds: {+tags: backgrounds}
      one_station: {+tags: one_station}
      periods: {+tags: periods}
      literature: {+tags: literature}
      comparison: {+tags: comparison}

seeds:
  kerbline:
    +schema: staging

unit_tests:
  kerbline:
    +tags: unit
