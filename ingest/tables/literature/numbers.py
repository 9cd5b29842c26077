"""Numbers as papers print them, with their last digit kept."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from ingest.cells.numbers import Cells

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_TIMES_TEN = re.compile(r" ?[x×*·⋅] ?10 ?\^ ?[({]?([+-]?\d+)[)}]?$")


def with_carets(text: str) -> str:
    """Text with powers as ^, and plain minus signs. Unicode's own folding would turn 10¹⁴ into 1014."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+", lambda match: "^" + match[0].translate(_SUPERSCRIPTS), text)
    return re.sub("[−–‐‑]", "-", unicodedata.normalize("NFKC", text)).replace("**", "^")


def _cell(text: str) -> Cells:
    return Cells([_TIMES_TEN.sub(r"e\1", with_carets(text))])


class NumberReader:
    """Reads one file's numbers. A cell such as 1.234 is read only if the others have its decimal mark.

    It is never taken for thousands, since a file of pasted values may well mix the two marks.
    """

    def __init__(self, texts: Iterable[str], delimiter: str | None) -> None:
        cells = Cells([_TIMES_TEN.sub(r"e\1", with_carets(text)).rstrip("% ") for text in texts])
        self._proven = [mark for mark in ".," if cells.proves(mark)]
        self._delimiter = delimiter

    def _mark(self, text: str) -> str:
        mark = "," if "," in text else "."
        if self._proven == [mark] or (not self._proven and self._delimiter == "," and mark == "."):
            return mark
        raise ValueError(
            "may have a decimal mark or a thousands separator, and the two differ a thousandfold. "
            f"Write {re.sub('[.,]', '', text)} for thousands, or {text}e0 for decimals."
        )

    def as_printed(self, text: str) -> str:
        """A cell without the fourth decimal that the workbook reader adds to a stored number."""
        return text[:-1] if self._delimiter is None and re.fullmatch(r"-?\d+\.\d{2}[1-9]0", text) else text

    def read(self, text: str) -> Decimal:
        """A number with the digits that it was given. The error goes on from the cell's text."""
        cell = _cell(text)
        if "±" in text or "+/-" in text:
            raise ValueError("holds two numbers. Put the second in the column uncertainty.")
        if cell.below_limit[0] or not cell.is_number[0]:
            raise ValueError("is not one number. Write it as 1.8 or 1.8e14, with no unit, range or limit.")
        mark = self._mark(text) if cell.two_faced()[0] else "." if cell.fits["."][0] else ","
        digits = cell.text[0].as_py().replace("," if mark == "." else ".", "").replace(",", ".")
        if self.as_printed(text) != text:
            digits = digits[:-1]
        if len(digits) > 40 or re.search(r"e[+-]?0*\d{3}(?<!e[+-]0\d\d)", digits):
            raise ValueError("is beyond any measured number. Check its digits and its power of ten.")
        return Decimal(digits)


def last_digit(number: Decimal) -> float:
    """One unit of a number's last digit: 0.01 for 0.80."""
    return float(f"1e{number.as_tuple().exponent}")
