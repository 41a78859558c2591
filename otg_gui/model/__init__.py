"""The editor's state. Widgets observe it and send it commands; it knows no widget."""
