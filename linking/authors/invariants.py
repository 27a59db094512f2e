"""What `check_catalog` verifies of the registry."""

from linking.authors.name_index import misfiled

INVARIANTS = {"every scientist is filed under the keys of his or her names": misfiled}
