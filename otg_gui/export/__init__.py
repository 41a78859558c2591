"""Figures and data files from a drawing."""
