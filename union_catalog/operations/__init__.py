"""Running an installation: the audit log, integrity checks, backup and restore."""
