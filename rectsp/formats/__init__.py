"""Graph files in and drawings out. Import the module you need: nothing loads ahead of use."""
