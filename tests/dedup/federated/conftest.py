from tests.remote_servers import serve
from tests.sql_databases import sql_database

__all__ = ["serve", "sql_database"]
