"""OAI-PMH 2.0: harvesting others, and being harvested."""
