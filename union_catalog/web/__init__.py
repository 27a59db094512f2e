"""What all pages share: layout, navigation and the home page."""
