"""How the report presents itself."""

from reportgen.spec.schema import fields as f
from reportgen.spec.schema.fields import Model


class DocumentModel(Model):
    """The title block."""

    number: f.Words = ""
    revision: f.Words = ""
    date: f.Words = ""
    project: f.Words = ""
    client: f.Words = ""
    prepared_by: f.Words = ""
    checked_by: f.Words = ""
    approved_by: f.Words = ""
    purpose: f.Words = ""
    assumptions: tuple[f.Words, ...] = ()
    references: tuple[f.Words, ...] = ()

    PLANNED = ("logo", "revisions")
    MAY_BE_BLANK = True
