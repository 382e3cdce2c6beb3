"""Recomputing each printed figure from its nearest printed inputs."""
