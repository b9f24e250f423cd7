"""From a report to an ESC/P printer."""
