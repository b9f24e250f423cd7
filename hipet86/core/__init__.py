"""What every layer shares: bilingual text, errors, numbers and progress."""
