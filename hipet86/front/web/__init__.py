"""The class in a browser: a server that passes messages, and a process for each visitor's App."""
