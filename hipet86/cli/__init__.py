"""The hipet86 command."""
