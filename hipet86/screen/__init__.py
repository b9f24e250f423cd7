"""The 640 x 400 machine, its dialogs and its window."""
