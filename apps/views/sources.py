"""A site's sources of PM10."""

import streamlit as st

from apps.blocks import Note
from apps.display import show, side_by_side
from apps.page import NothingMoreError, chosen_class, chosen_site, page
from apps.sections import pmf, sources
from warehouse.quality.findings import source_warnings

with page("Sources") as connection:
    site = chosen_site(connection)
    if not sources.has_any(site):
        st.info(sources.LACKING)
        raise NothingMoreError
    vehicle_class = chosen_class()
    show(Note(f"Warning: {text}", "warning") for text in source_warnings(connection, list(site.key.values())))
    show(sources.balance(site), pmf.factors(site), pmf.profiles(site))
    side_by_side(pmf.contributions(site), pmf.directions(site))
    show(pmf.fit(site), sources.elements(site, vehicle_class))
