"""Text, Markdown, HTML and CSV files."""
