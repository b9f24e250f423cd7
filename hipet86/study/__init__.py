"""Studies of a case: what if, sweeps, seeking a value, and the lessons built on them."""
