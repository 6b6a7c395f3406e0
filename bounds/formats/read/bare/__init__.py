"""Text that does not declare its format. `choice` says how a dialect is chosen for it."""
