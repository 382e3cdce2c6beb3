"""The server's routes."""

from typing import Annotated, Any

from fastapi import Body, Depends, FastAPI, Form, HTTPException, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse, JSONResponse

from rfcheck import caps
from rfcheck.errors import RfcheckError, UsageError
from rfcheck.extract.typed import Ambiguous
from rfcheck.model.report import Report
from rfcheck.model.safe_text import one_line
from rfcheck.model.settings import Settings
from rfcheck.present import phrases
from rfcheck.present.contract import contract_json
from rfcheck.present.documents import Kind
from rfcheck.present.html_pages import asset
from rfcheck.version import VERSION
from rfcheck.web.access import Access
from rfcheck.web.downloads import DOWNLOADS, download
from rfcheck.web.forms import CheckForm, Contract, Problem, ReviewForm
from rfcheck.web.guard import Guard
from rfcheck.web.one_off import OneOffChecks
from rfcheck.web.review_routes import review_routes
from rfcheck.web.store import Gone, Outdated, Store, StoreError
from rfcheck.web.views import render
from rfcheck.workers import Workers

_Responses = dict[int | str, dict[str, Any]]

_STATIC = {
    **dict.fromkeys(("review.css", "review.js", "filing.css", "filing.js"), "present"),
    **dict.fromkeys(
        ("serve.css", "serve.js", "connection.js", "list.js", "desk.js", "numbers.js", "uploads.js"), "web"
    ),
}
_STATUSES = {Gone: 404, Outdated: 409, StoreError: 507}
_REFUSALS: _Responses = {
    403: {"model": Problem, "description": "The Host or Origin header is foreign"},
    413: {"model": Problem, "description": "The upload is over the size limit"},
    422: {"model": Problem, "description": "A field is wrong, or the document cannot be made of this file"},
}
_DOCUMENTS: _Responses = {200: {"content": {media_type: {} for _, media_type in DOWNLOADS.values()}}, **_REFUSALS}
_MULTIPART = Form(media_type="multipart/form-data")


async def _require_one_file(request: Request) -> None:
    if len((await request.form()).getlist("file")) > 1:
        raise UsageError("file: send one file at a time")


_ONE_FILE = [Depends(_require_one_file)]


def create_app(
    workers: Workers,
    defaults: Settings,
    upload_bytes: int = caps.FILE_BYTES,
    store: Store | None = None,
    access: Access | None = None,
) -> FastAPI:
    """With no `store`, reviews stay in memory."""
    store, access = store or Store(None), access or Access()
    one_off = OneOffChecks(workers)
    megabytes = f"{upload_bytes / caps.MEGABYTE:g}"
    app = FastAPI(
        title="rfcheck",
        version=VERSION,
        description=f"Recomputes the figures in an RF exposure report. One file a request, of at most {megabytes} MB.",
        # FastAPI's documentation pages load scripts from a CDN, and its telemetry would export file names in errors.
        docs_url=None,
        redoc_url=None,
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
        exception_handlers={RfcheckError: _wrong_call, RequestValidationError: _wrong_field},
    )
    app.add_middleware(Guard, upload_bytes=upload_bytes, access=access)
    app.include_router(review_routes(store, workers, defaults, upload_bytes), include_in_schema=False)

    @app.get("/", include_in_schema=False)
    @app.get("/reviews/{review}", include_in_schema=False)
    async def page() -> HTMLResponse:
        """The same for every address. What is saved comes later, with the secret."""
        facts = {"upload_bytes": upload_bytes, "megabytes": megabytes, "version": VERSION, "keeps": bool(store.path)}
        return HTMLResponse(render("serve.html", **facts))

    @app.post("/ticket", include_in_schema=False)
    async def redeem(ticket: Annotated[str, Body(embed=True)]) -> dict[str, str | None]:
        return {"key": access.redeem(ticket)}

    @app.get("/static/{name}", include_in_schema=False)
    async def static(name: str) -> Response:
        if name not in _STATIC:
            raise HTTPException(404)
        content = asset(f"rfcheck.{_STATIC[name]}", name)
        return Response(content, media_type="text/css" if name.endswith(".css") else "text/javascript")

    @app.post("/api/check", operation_id="check", dependencies=_ONE_FILE, response_model=Contract, responses=_REFUSALS)
    def check(form: Annotated[CheckForm, _MULTIPART]) -> Response:
        """Check one report. A file that cannot be read is answered too, with the status `unreadable` and a reason."""
        report = one_off.check(form.upload(defaults, upload_bytes))
        return Response(contract_json([report]), media_type="application/json")

    @app.post(
        "/api/document/{kind}",
        operation_id="document",
        dependencies=_ONE_FILE,
        response_class=Response,
        responses=_DOCUMENTS,
    )
    def document(kind: Kind, form: Annotated[ReviewForm, _MULTIPART]) -> Response:
        """The review (html), the marked copy (pdf) or the letter (docx or md) of one report."""
        upload = form.upload(defaults, upload_bytes)
        return download(one_off.document(kind, upload, form.dismissed), upload.name, kind)

    # Release 0.1 offered these two. The page no longer calls them.
    @app.post("/summary", include_in_schema=False)
    def summary(form: Annotated[CheckForm, _MULTIPART]) -> dict[str, str]:
        return _summary(one_off.check(form.upload(defaults, upload_bytes)))

    @app.post("/review", include_in_schema=False)
    def review(form: Annotated[ReviewForm, _MULTIPART]) -> dict[str, str]:
        report, html = one_off.review(form.upload(defaults, upload_bytes), form.dismissed)
        return {**_summary(report), "html": html}

    return app


def _summary(report: Report) -> dict[str, str]:
    return {"tone": phrases.tone(report), "summary": phrases.headline(report)}


async def _wrong_call(_: Request, error: RfcheckError) -> JSONResponse:
    extras = {"choices": error.choices} if isinstance(error, Ambiguous) else {}
    field = {"field": error.__notes__[0]} if hasattr(error, "__notes__") else {}
    return JSONResponse({"detail": one_line(str(error)), **extras, **field}, _STATUSES.get(type(error), 422))


async def _wrong_field(_: Request, error: RequestValidationError) -> JSONResponse:
    problem = error.errors()[0]
    return JSONResponse({"detail": f"{problem['loc'][-1]}: {problem['msg']}"}, 422)
