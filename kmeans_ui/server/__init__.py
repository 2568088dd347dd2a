"""The running server: each visitor's session, the routes, the queue and the engine's loading."""
