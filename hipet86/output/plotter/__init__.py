"""From pages and foreign files to a pen plotter."""
