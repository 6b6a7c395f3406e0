"""A long exact search, cut into parts that run in parallel and rest on disk."""
