from union_catalog.exchange.models.publishing import Publishing

__all__ = ["Publishing"]
