"""The ways to place guards. `solver.solving` chooses among them."""
