"""The parts that dialogs are made of. They know no program."""
