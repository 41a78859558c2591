"""Edits, snapping and picking, as pure functions that know nothing of Qt."""
