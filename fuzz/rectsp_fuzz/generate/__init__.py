"""Graph generators. They know nothing of the properties that their graphs are checked for."""
