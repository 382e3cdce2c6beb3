"""A comparison in the terminal: the verdicts, the changed inputs, and what became of each finding."""

from rfcheck.model.filing import Filing
from rfcheck.model.revision import Comparison, Submission
from rfcheck.present import filing_phrases, phrases
from rfcheck.present import revision_phrases as say
from rfcheck.present.console import Screen

_STYLES = {"open": "bold red", "new": "bold red", "unverified": "bold yellow", "fixed": "green"}
_STATE_WIDTH = 16


def print_comparison(comparison: Comparison, *, capture: bool = False) -> str:
    """Returns the text if it was captured."""
    screen = Screen(capture)
    _side(screen, "Old", comparison.old)
    _side(screen, "New", comparison.new)
    screen.line()
    if comparison.inputs:
        screen.line(("Changed inputs", "bold"))
    else:
        screen.line(say.no_inputs(comparison))
    for change in comparison.inputs:
        where = f" ({say.where(change)})" if say.where(change) else ""
        screen.line(
            f"{change.radio or 'Transmitter'}: {say.input_name(change)} was {say.before(change)}, now ",
            (say.after(change), "bold"),
            f"{where}. ",
            (phrases.sentence(say.effect(change)), "bold red" if change.turns_verdict else "yellow"),
            indent=2,
        )
    if comparison.items:
        screen.line()
        screen.line(("Findings", "bold"))
    for item in comparison.items:
        state = f"{say.STATE_TITLES[item.state].lower():<{_STATE_WIDTH}}", _STYLES[item.state]
        title = f"{item.number}. {item.finding.code} {item.finding.name} ({item.finding.severity})"
        screen.line(state, (title, "bold"), indent=2)
        for words in filter(None, [say.message(item), phrases.sentence(item.remark)]):
            screen.line((words, "dim" if item.state == "fixed" else ""), indent=2 + _STATE_WIDTH)
    screen.line()
    screen.line((phrases.sentence(say.tally(comparison)), "bold"))
    return screen.text


def _side(screen: Screen, title: str, submission: Submission) -> None:
    whole = submission.whole
    name, headline = (
        (whole.path, filing_phrases.headline(whole))
        if isinstance(whole, Filing)
        else (whole.file, phrases.headline(whole))
    )
    screen.line((f"{title}: {name}", "bold"), wrap=False)
    screen.line(" ".join(map(phrases.sentence, filter(None, (headline, whole.verdict, whole.reason)))), indent=2)
