"""A `Device` to checks and findings. Nothing here parses text."""
