"""A scene on the screen, and in each file format."""
