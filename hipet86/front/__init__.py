"""Front ends. Each shows a machine's picture and feeds it events."""
