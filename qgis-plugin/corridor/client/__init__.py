"""Reaches a server. Messages are dicts in protobuf's JSON form, whichever transport carries them."""
