"""Samples that each come with a certified bracket."""
