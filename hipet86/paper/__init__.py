"""The figures of the paper by Kojima and others, made again by the product itself."""
