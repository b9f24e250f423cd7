"""The 640 x 400 screen. Imports point down: app, teaching, dialogs, widgets, machine."""
