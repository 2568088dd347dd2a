"""The Starts page: how much the start matters."""
