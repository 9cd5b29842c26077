"""PMF as one function for SQL."""

import json
from typing import Any

import duckdb
import numpy as np

from python_udfs import pmf
from python_udfs.arrays import FloatArray
from python_udfs.bindings.arrow import NUMBERS, bind, each_row

_RESULT = """struct(
    status varchar,
    runs struct(
        n_factors integer, q_true double, q_robust double, q_expected double, is_converged boolean,
        n_starts_at_best integer
    )[],
    species struct(category varchar, signal_to_noise double, x double[], u double[], is_missing boolean[])[],
    factors struct(
        label varchar, mapped_share double, contributions double[],
        profile double[], p05 double[], p95 double[], sd double[]
    )[],
    increments double[][][]
)"""
_SAMPLES_PER_FACTOR = 10


def _matrices(cells: FloatArray, n_species: int) -> FloatArray:
    """Samples by species, for value, uncertainty, limit and station; and the same of the background."""
    rows = cells.reshape(-1, 10)
    samples, species = (rows[:, column].astype(int) - 1 for column in (0, 1))
    matrices = np.full((8, samples.max(initial=-1) + 1, n_species), np.nan)
    matrices[:, samples, species] = rows[:, 2:].T
    return matrices


def _measured(matrices: FloatArray, fractions: list[float], *, is_increment: bool) -> FloatArray:
    """Values and uncertainties, each station by its own detection limits. NaN where there is none."""
    values, given, limits, stations = matrices
    result = np.full((2, *values.shape), np.nan)
    for species, fraction in enumerate(fractions):
        known = given[:, species][given[:, species] > 0]
        for station in np.unique(stations[:, species][np.isfinite(stations[:, species])]):
            rows = stations[:, species] == station
            x, u, limit = values[rows, species], given[rows, species], limits[rows, species][0]
            if np.isnan(limit) and len(known):
                # An Xact writes what it does not detect as 0 with an uncertainty of 0. That is no gap.
                u = np.where((u == 0) & (x <= 0), np.median(known), u)
            if np.isnan(limit) and not (u > 0).any():
                continue
            one = pmf.prepare(
                x[:, None],
                u[:, None],
                detection_limits=[limit],
                error_fractions=[np.nan if np.isnan(limit) else fraction],
                categories=["strong"],
                is_increment=is_increment,
            )
            result[:, rows, species] = np.where(one.is_missing, np.nan, [one.x, one.u])[:, :, 0]
    return result


def _prepared(matrices: FloatArray, settings: dict[str, Any]) -> pmf.Prepared:
    is_increment = settings["fitted_to"] == "increment"
    x, u = _measured(matrices[:4], settings["error_fractions"], is_increment=is_increment)
    if is_increment:
        background, its_u = _measured(matrices[4:], settings["error_fractions"], is_increment=True)
        x, u = x - background, np.hypot(u, its_u)
    is_empty = np.isnan(x).all(axis=0)
    categories = [
        "bad" if empty else stated for empty, stated in zip(is_empty, settings["categories"], strict=True)
    ]
    return pmf.prepare(
        x,
        u,
        categories=categories,
        extra_uncertainty=settings["extra_uncertainty"],
        is_increment=is_increment,
    )


def _run(solution: pmf.Solution) -> dict[str, Any]:
    return {
        "n_factors": len(solution.profiles),
        "n_starts_at_best": solution.n_starts_at_best,
        **{name: getattr(solution, name) for name in ("q_true", "q_robust", "q_expected", "is_converged")},
    }


def _of_all_species(data: pmf.Prepared, values: FloatArray) -> list[list[float]]:
    """Factors by species, with NaN for those that were not fitted."""
    wide = np.full((len(values), len(data.used)), np.nan)
    wide[:, data.used] = values
    return [list(row) for row in wide]


def _factors(data: pmf.Prepared, base: pmf.Solution, settings: dict[str, Any]) -> list[dict[str, Any]]:
    unknown = np.full_like(base.profiles, np.nan)
    again = None
    if settings["n_bootstrap"]:
        options = {"runs": settings["n_bootstrap"], "seed": settings["seed"], "robust": settings["is_robust"]}
        again = pmf.bootstrap(data.x[:, data.used], data.u[:, data.used], base, **options)
    names = [name for name, is_used in zip(settings["species"], data.used, strict=True) if is_used]
    columns = {
        "label": pmf.suggest_labels(names, base.profiles),
        "mapped_share": list(again.mapped_share) if again else [None] * len(base.profiles),
        "contributions": base.contributions.T.tolist(),
        "profile": _of_all_species(data, base.profiles),
        **{
            name: _of_all_species(data, getattr(again, f"profile_{name}", unknown))
            for name in ("p05", "p95", "sd")
        },
    }
    return [dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True)]


def factorize(cells: FloatArray, signs: FloatArray, settings_json: str) -> dict[str, Any]:
    """The fit of a site's samples. A cell is its sample and species, from 1, and the eight numbers above.

    `increments` has the sum over the samples, each with its sign, by factor and species: first of this fit,
    and then of every other that is as good.
    """
    settings = json.loads(settings_json)
    matrices = _matrices(cells, len(settings["species"]))
    if matrices.shape[1] < _SAMPLES_PER_FACTOR * max([settings["n_factors"], *settings["scan"]]):
        return {"status": "too_few_samples"}
    data = _prepared(matrices, settings)
    species = [
        {
            "category": category,
            "signal_to_noise": ratio,
            "x": list(x),
            "u": list(u),
            "is_missing": gaps.tolist(),
        }
        for category, ratio, x, u, gaps in zip(
            data.categories, data.signal_to_noise, data.x.T, data.u.T, data.is_missing.T, strict=True
        )
    ]
    most = min(pmf.most_factors(len(data.x), int(data.used.sum())), data.used.sum() - 1)
    if settings["n_factors"] > most:
        return {"status": "too_few_species", "species": species}
    x, u = data.x[:, data.used], data.u[:, data.used]
    options = {"starts": settings["n_starts"], "seed": settings["seed"], "robust": settings["is_robust"]}
    base = pmf.solve(x, u, settings["n_factors"], fpeak=settings["fpeak"], **options)
    others = pmf.scan(x, u, [count for count in settings["scan"] if count <= most], **options)
    return {
        "status": "ok" if base.is_converged else "not_converged",
        "runs": [_run(solution) for solution in (base, *others)],
        "species": species,
        "factors": _factors(data, base, settings),
        "increments": [
            _of_all_species(data, (signs @ fit.contributions)[:, None] * fit.profiles)
            for fit in (base, *base.rivals)
        ],
    }


def register(connection: duckdb.DuckDBPyConnection) -> None:
    """Add the function pmf."""
    bind(connection, "pmf", each_row(factorize), [NUMBERS, NUMBERS, "varchar"], _RESULT)
