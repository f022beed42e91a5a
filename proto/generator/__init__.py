"""Reads the options from the .proto files' fields and comments, and writes them in each client's language."""

NOTICE = "Written by proto/update_clients.py from the .proto files. Do not edit."
