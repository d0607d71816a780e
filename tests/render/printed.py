"""Reading a printed sheet back."""

import math
import re


def squeezed(text):
    """A PDF keeps neither white space nor the marks of subscripts."""
    return re.sub(r"[\s_]", "", text)


def type_sizes(pages):
    """Return the size in points of every piece of text, as it stands on the paper."""
    sizes = []

    def note(text, page_matrix, text_matrix, font, size):
        if text.strip():
            sizes.append(size * math.hypot(*page_matrix[2:4]) * math.hypot(*text_matrix[2:4]))

    for page in pages:
        page.extract_text(visitor_text=note)
    return sizes
