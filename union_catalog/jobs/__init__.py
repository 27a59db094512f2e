"""Background jobs: state, progress and retry."""
