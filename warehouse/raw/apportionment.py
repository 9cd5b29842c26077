"""A site's elements and apportionment as rows of the raw schema."""

from dataclasses import asdict

from warehouse.raw.dilution import Row
from warehouse.study.apportionment import Pmf
from warehouse.study.elements import widest
from warehouse.study.source_plan import INCREMENT, STATIONS, SourcePlan


def _pmf_rows(plan: SourcePlan, pmf: Pmf) -> dict[str, list[Row]]:
    categories = dict.fromkeys(pmf.weak, "weak") | dict.fromkeys(pmf.strong, "strong")
    settings = {
        "fitted_to": pmf.of if pmf.of in (STATIONS, INCREMENT) else "station",
        "stations": sorted(plan.pmf_stations),
        "n_factors": pmf.factors,
        "scan": sorted({*pmf.scan} - {pmf.factors}),
        "n_starts": pmf.starts,
        "n_bootstrap": pmf.bootstrap,
        "is_robust": pmf.robust,
        **pmf.model_dump(include={"seed", "fpeak", "extra_uncertainty"}),
    }
    return {
        "pmf_settings": [settings],
        "pmf_species": [
            {
                "species_number": number,
                "quantity": name,
                "category": categories.get(name),
                "error_fraction": pmf.error_fractions.get(name, pmf.error_fraction),
            }
            for number, name in enumerate(plan.species, start=1)
        ],
        "pmf_labels": [{"factor_or_marker": key, "label": label} for key, label in pmf.labels.items()],
    }


def source_rows(plan: SourcePlan) -> dict[str, list[Row]]:
    """The rows of each table."""
    totals = widest(plan.elements)
    rows: dict[str, list[Row]] = {
        "elements": [asdict(one) | {"is_widest": one in totals} for one in plan.elements]
    }
    if not plan.site.apportionment:
        return rows
    assumed = plan.keys.ldv_resuspension_mg_km
    rows["apportionments"] = [
        {
            "is_from_pmf": plan.is_from_pmf,
            "ldv_resuspension_mg_km": assumed.value,
            "ldv_resuspension_uncertainty_mg_km": assumed.uncertainty,
        }
    ]
    rows["source_tracers"] = [asdict(tracer) for tracer in plan.tracers]
    rows["source_quantities"] = [{"quantity": name, "method": how} for name, how in plan.sources.items()]
    return rows | (_pmf_rows(plan, plan.keys.pmf) if plan.keys.pmf else {})
