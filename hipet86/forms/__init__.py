"""What a program is written in: fields, validation, dialog steps and results."""
