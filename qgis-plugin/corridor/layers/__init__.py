"""Layers on their way to the server, and results on their way to layers."""
