"""The cracked bodies of the paper's section 5."""
