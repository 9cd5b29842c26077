"""What a site's factors depend on."""

from apps.blocks import Note
from apps.display import show, side_by_side
from apps.page import chosen_quantity, chosen_site, page
from apps.sections import dependence, results

with page("Dependence") as connection:
    site = chosen_site(connection)
    quantity = chosen_quantity(site)
    show(results.findings_of(site, quantity))
    blocks = [block for by in dependence.GROUPINGS for block in dependence.grouped(site, quantity, by)]
    side_by_side(block for block in blocks if not isinstance(block, Note))
    show((block for block in blocks if isinstance(block, Note)), dependence.dilution_methods(site))
