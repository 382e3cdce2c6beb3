"""One file for each kind of conflict between documents. `checks/filing_rules.py` explains them."""
