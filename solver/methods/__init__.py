"""The ways to place guards. `solver.methods.solving` chooses among them."""
