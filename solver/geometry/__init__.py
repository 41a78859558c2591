"""Exact terrains, and who sees what on them."""
