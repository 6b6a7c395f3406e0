"""Proofs for Coq, and the export of a certificate to it. See docs/formal.md."""
