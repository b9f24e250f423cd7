"""The class in a browser: a server that passes messages, and workers that run the Apps."""
