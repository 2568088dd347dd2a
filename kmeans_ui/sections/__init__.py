"""The parts that pages are made of: each reads the workspace, calls the core and draws."""
