"""A filing at a glance: the verdict, a row for each radio, the findings, and what each document gave."""

from rich import box
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from rfcheck.model.filing import Citation, Compared, Filing, FilingRadio
from rfcheck.model.safe_text import for_a_terminal
from rfcheck.model.wording import counted
from rfcheck.present import filing_phrases as say
from rfcheck.present.console import Screen, spelt_for
from rfcheck.present.terminal_parts import STYLES, print_coverage, print_figures, print_finding


def print_filing(screen: Screen, filing: Filing, verbose: bool) -> None:
    if not filing.documents:
        screen.line((filing.path, "bold"), ": ", ("unreadable", STYLES["unreadable"]), f": {filing.reason}", wrap=False)
        return
    screen.line((filing.path, "bold"), f": a filing of {counted(len(filing.documents), 'document')}", wrap=False)
    labels = {"": filing.product, "model ": filing.model, "FCC ID ": filing.fcc_id}
    if device := " · ".join(f"{label}{value}" for label, value in labels.items() if value):
        screen.line(device, indent=2)
    is_partial = filing.status == "incomplete" and filing.outcome == "pass"
    caveat = " Not everything was checked." * is_partial, STYLES["incomplete"]
    is_contested = filing.outcome == "pass" and any(finding.severity != "note" for finding in filing.findings)
    screen.line((filing.verdict, STYLES["warning" if is_contested else filing.outcome]), caveat, indent=2)
    # Documents go by number in the table, whose columns a file's name would not fit.
    numbers = {document.file: number for number, document in enumerate(filing.documents, 1)}
    if filing.radios:
        screen.line()
        screen.console.print(Padding(_table(screen, filing, numbers), (0, 0, 0, 2), expand=False))
        screen.line(
            ("Each cell: the value used, then the worst elsewhere [document, page]; ! is worse.", "dim"), indent=2
        )
        for sentence in say.unconfirmed(filing):
            screen.line(sentence, indent=2)
    for item in say.items(filing):
        screen.line()
        if item.report:
            print_finding(screen, item.finding, verbose, f" in {item.places[0].file}" if item.places else "")
        else:
            print_finding(screen, item.finding.model_copy(update={"places": []}), verbose, has_effect=False)
    screen.line()
    _documents(screen, filing, numbers, verbose)
    _coverage(screen, filing, verbose)


def _table(screen: Screen, filing: Filing, numbers: dict[str, int]) -> Table:
    def text(words: str, style: str = "") -> Text:
        return Text(spelt_for(screen.console, for_a_terminal(words)), style)

    def source(place: Citation) -> str:
        return (
            f"[{numbers[place.file]}{f', p. {place.page}' if place.page else f', {place.where}' * bool(place.where)}]"
        )

    def cell(compared: Compared) -> Text:
        found, lines = compared.found, [text(compared.used.stated if compared.used else "–")]
        if found:
            words = f"{'! ' * compared.is_worse}{found.stated} {source(found)}"
            lines.append(text(words, STYLES["warning"] if compared.is_worse else "dim"))
        return Text("\n").join(lines)

    def shares(radio: FilingRadio) -> Text:
        if not radio.evaluated:
            return text("not evaluated", STYLES["warning"])
        style = "dim" if radio.ratio_with_filing == radio.ratio else STYLES["warning"]
        style = STYLES["fail"] if (radio.ratio_with_filing or 0) > 1 else style
        return Text("\n").join([text(say.share(radio.ratio)), text(say.share(radio.ratio_with_filing), style)])

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    for heading in ("Radio", "Power", "Gain", "Distance", "Of limit"):
        table.add_column(heading, overflow="fold", justify="right" if heading == "Of limit" else "left")
    for radio in filing.radios:
        table.add_row(text(radio.name, "bold"), *(cell(one) for _, one in say.inputs(radio)), shares(radio))
    return table


def _documents(screen: Screen, filing: Filing, numbers: dict[str, int], verbose: bool) -> None:
    screen.line(("Documents", "bold"), indent=2)
    for document in filing.documents:
        number = f"{numbers[document.file]:>{len(str(len(numbers)))}}  "
        is_unread = document.role == "other" and document.problem
        screen.line(
            number,
            f"{document.file}: ",
            ("not read" if is_unread else say.ROLE_TITLES[document.role], "bold"),
            (f"; took {document.taken}" * (not is_unread), "dim"),
            (f"; {document.problem}" * bool(document.problem), STYLES["incomplete"] if document.is_gap else "dim"),
            indent=4,
            hang=len(number),
        )
        for fact in filing.facts if verbose else ():
            if fact.file == document.file:
                about = ", ".join(filter(None, (fact.where, fact.radio, fact.band_text, fact.quantity_text)))
                screen.line(f"{about}: {fact.with_basis}", indent=6 + len(number))


def _coverage(screen: Screen, filing: Filing, verbose: bool) -> None:
    for document, report in filing.evaluations:
        if report.checks:
            screen.line()
            screen.line((f"Within {document.file}", "bold"), indent=2, wrap=False)
            if verbose:
                print_figures(screen, report)
            print_coverage(screen, report, verbose)
    screen.line()
    if filing.gaps:
        screen.line(("Why the filing is incomplete", STYLES["incomplete"]), indent=2)
        for gap in filing.gaps:
            screen.line(gap, indent=4)
    reason = f": {filing.reason}" if filing.status == "not-applicable" else ""
    screen.line((f"{say.headline(filing)}{reason}.", STYLES.get(filing.status, "bold")), indent=2)
