"""One rule a file, each with its code and its explanation."""
