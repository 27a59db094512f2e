"""Which authority a name belongs to: evidence, models and verdicts. No Django."""
