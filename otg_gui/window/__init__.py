"""The main window: its commands, panels, dialogs and theme."""
