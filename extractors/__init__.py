"""The words that the extractors look for, as TOML. `docs/extending.md` explains the files."""
