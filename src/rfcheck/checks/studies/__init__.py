"""The verdicts on SAR reports and dish studies, which rest on results and not on a radio's power."""
