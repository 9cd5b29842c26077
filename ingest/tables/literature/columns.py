"""The columns of a literature file."""

REQUIRED = ("reference", "quantity", "vehicle_class", "value", "unit")
OPTIONAL = (
    *("uncertainty", "uncertainty_kind", "size_min_nm", "size_max_nm", "mode_diameter_nm", "mode_sigma"),
    *("site", "country", "setting", "year", "speed_km_h", "hdv_share", "dilution_method"),
    *("variant", "is_main", "citation", "printed_in", "printed_where", "note"),
)
COLUMNS = (*REQUIRED, *OPTIONAL)
NUMERIC = (
    *("value", "uncertainty", "size_min_nm", "size_max_nm", "mode_diameter_nm", "mode_sigma"),
    *("year", "speed_km_h", "hdv_share"),
)

_EXAMPLE = {
    "reference": "# Example et al. 2020",
    "site": "High Street",
    "country": "GB",
    "setting": "street_canyon",
    "year": "2018",
    "hdv_share": "0.05",
    "printed_where": "Table 2",
}
_EXAMPLES = (
    {"quantity": "pn_10_700", "vehicle_class": "fleet", "value": "1.80", "unit": "10^14 particles km-1"}
    | {"uncertainty": "0.20", "uncertainty_kind": "ci95"},
    {"quantity": "nox", "vehicle_class": "hdv", "value": "4.1", "unit": "g/km"},
)


def template() -> str:
    """A CSV file to fill in. Its invented examples are comments, so that they never become data."""
    rows = [[(_EXAMPLE | example).get(name, "") for name in COLUMNS] for example in _EXAMPLES]
    return "".join(",".join(row) + "\n" for row in (COLUMNS, *rows))
