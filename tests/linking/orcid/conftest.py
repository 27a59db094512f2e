from tests.remote_servers import serve

__all__ = ["serve"]
