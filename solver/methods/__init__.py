"""The ways to place guards. `table` lists them, and `solving` chooses among them."""
