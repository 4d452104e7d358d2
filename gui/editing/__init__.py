"""Making, changing and keeping a scenario. The main window sees only `editor.Editor`."""
