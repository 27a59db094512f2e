#!/usr/bin/env python
from union_catalog.cli import main

if __name__ == "__main__":
    main()
