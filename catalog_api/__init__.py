"""The REST API and the reconciliation service, over the same functions as the pages."""
