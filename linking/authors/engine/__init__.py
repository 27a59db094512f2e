"""Says which registered scientist each name of a byline is. Imports no Django."""
