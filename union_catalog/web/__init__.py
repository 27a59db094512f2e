"""What all pages share: layout, navigation, the home page and the server."""
