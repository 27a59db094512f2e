"""Publication lists: what reference managers and citation indexes export."""
