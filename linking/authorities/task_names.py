"""The names of this app's tasks, apart from the tasks so that services can use them."""

LINKING_TASK = "authorities"
DUPLICATES_TASK = "authority_duplicates"
