"""The papers' figures, made again by the product itself.

A paper is `datafiles/figures/NAME.toml`, which lists its figures, and the module NAME here, whose
`DIAGRAMS` draws those that are not plain screens.
"""
