"""XML, parsed only once it is known to be harmless."""

import io
import re
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from solver.errors import InputError
from solver.formats.limits import MAX_NESTING, TOO_DEEP


def without_declaration(text: str) -> str:
    """The text is decoded already, whatever its declaration says."""
    return re.sub(r"^\s*<\?xml[^>]*\?>", lambda match: "\n" * match[0].count("\n"), text)


def parse_xml(text: str) -> Element:
    """The tree, if it declares no entities and is of a sane depth."""
    depth = 0
    try:
        parser = iterparse(io.StringIO(without_declaration(text)), events=("start", "end"))
        for event, _ in parser:
            depth += 1 if event == "start" else -1
            if depth > MAX_NESTING:
                raise InputError(TOO_DEEP)
    except DefusedXmlException:
        raise InputError("it declares XML entities, which are never expanded or fetched") from None
    except (ParseError, UnicodeError) as error:
        raise InputError(f"its XML is cut short or damaged: {error}") from None
    root: Element = parser.root
    return root
