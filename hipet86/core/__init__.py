"""What every layer shares: bilingual text, errors, numbers, progress and safe files."""
