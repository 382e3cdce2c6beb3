"""Bytes to a `Document`. One reader a format; none knows about radio."""
