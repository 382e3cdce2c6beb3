"""Positioned words and ruling lines, made into lines and tables."""
