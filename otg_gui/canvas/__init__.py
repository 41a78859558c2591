"""The canvas, and the tools that turn gestures into commands."""
