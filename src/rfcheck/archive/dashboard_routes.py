"""The routes of `rfcheck serve --db`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

from fastapi import APIRouter, Query, Response
from fastapi.responses import HTMLResponse, JSONResponse

from rfcheck.archive import dashboard, database
from rfcheck.archive.originals import Original
from rfcheck.archive.paging import Pager, View
from rfcheck.filing.folder import FilingFile
from rfcheck.model.safe_text import printable
from rfcheck.workers import Workers

ReviewOf = Callable[[str, bool, list[FilingFile]], str]
"""Takes a name, whether it is a filing's, and the documents. Gives the id of their review."""

_EntryId = Annotated[int, Query(ge=0, lt=2**63)]


def dashboard_routes(path: Path, private: str, workers: Workers, review_of: ReviewOf) -> APIRouter:
    """All that the scan holds lies under `private`, where the server asks for its secret."""
    router = APIRouter()

    @contextmanager
    def paging() -> Iterator[Pager]:
        with database.reading(path) as connection:
            yield Pager(connection)

    @router.get("/scan")
    def page() -> HTMLResponse:
        return HTMLResponse(dashboard.served_page())

    @router.get("/scan/dashboard.js")
    def script() -> Response:
        return Response(dashboard.script(), media_type="text/javascript")

    @router.get("/scan/dashboard.css")
    def style() -> Response:
        return Response(dashboard.style(), media_type="text/css")

    @router.get(f"{private}/scan/layout")
    def layout() -> dict[str, Any]:
        with paging() as pager:
            return dashboard.layout_of(pager.everything, printable(str(path)))

    @router.get(f"{private}/scan/rows")
    def rows(view: Annotated[View, Query()]) -> JSONResponse:
        with paging() as pager:
            return JSONResponse([dashboard.values_of(row, *dashboard.ROW_FIELDS, "rank") for row in pager.rows(view)])

    @router.get(f"{private}/scan/groups")
    def groups(text: str = "") -> JSONResponse:
        with paging() as pager:
            return JSONResponse(pager.groups(text))

    @router.get(f"{private}/scan/patterns")
    def patterns() -> JSONResponse:
        with paging() as pager:
            return JSONResponse(dashboard.patterns_of(pager.everything))

    @router.get(f"{private}/scan/findings")
    def findings(entry_id: _EntryId, file: Annotated[str, Query(alias="path")]) -> JSONResponse:
        with paging() as pager:
            return JSONResponse(dashboard.findings_of(pager.everything, pager.row(entry_id, file)))

    @router.post(f"{private}/scan/review")
    def review(entry_id: _EntryId, file: Annotated[str, Query(alias="path")]) -> dict[str, str]:
        with paging() as pager:
            original = Original.of(pager.row(entry_id, file))
        documents = workers.submit(original.documents, database.own_files(path)).result()
        return {"id": review_of(original.name, original.is_filing, documents)}

    return router
