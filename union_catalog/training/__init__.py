"""Training sets, model versions, decisions and the review queue, for every task."""
