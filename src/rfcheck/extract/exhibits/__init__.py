"""The other documents of a filing: what each is, and the powers, gains, distances and IDs that it gives."""
