"""Work that must not stall the window."""
