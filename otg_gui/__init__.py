"""The OTG editor. It offers the `otg-gui` command, and no Python interface."""
