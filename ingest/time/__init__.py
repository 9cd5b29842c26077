"""Stamps to spans in UTC."""
