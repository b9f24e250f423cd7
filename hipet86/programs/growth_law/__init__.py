"""Laws of fatigue crack growth (the paper's section 6.1)."""
