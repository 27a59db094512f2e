"""Running the engine on the stored catalogue."""
