"""The notched shapes of the paper's section 4."""
