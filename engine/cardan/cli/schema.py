"""`cardan schema`."""

from enum import StrEnum
from typing import Annotated

import typer

from cardan.cli.options import print_json
from cardan.read.duty.model import Duty


class Schema(StrEnum):
    duty = "duty"
    catalogue = "catalogue"
    result = "result"


def schema(of: Annotated[Schema, typer.Argument(metavar="duty|catalogue|result")]) -> None:
    """Print a JSON Schema, for programs and YAML editors."""
    from pydantic import TypeAdapter

    from cardan.explain.records import Result, VehicleResult
    from cardan.read.catalogue.model import CatalogueFile

    if of is Schema.result:
        content = TypeAdapter(Result | VehicleResult).json_schema(mode="serialization")
    else:
        content = (Duty if of is Schema.duty else CatalogueFile).model_json_schema()
    print_json({"$schema": "https://json-schema.org/draft/2020-12/schema", **content})
