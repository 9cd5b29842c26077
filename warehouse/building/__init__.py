"""From a change of the raw schema to a published warehouse."""
