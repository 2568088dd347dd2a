"""What surrounds every page: the frame, the sidebar, uploads, sharing and reloads."""
