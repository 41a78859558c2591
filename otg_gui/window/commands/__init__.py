"""What the menus do, a file for each menu."""
