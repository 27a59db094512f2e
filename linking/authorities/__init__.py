"""Authority control: which registered person a name on a record means."""
