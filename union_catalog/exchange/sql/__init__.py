"""Reading another SQL database."""
