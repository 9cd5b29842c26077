"""The kerbline command."""
