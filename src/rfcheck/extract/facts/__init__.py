"""What a report says of itself and its radios."""
