"""What a cell of a register says about its row's place, given what its column holds."""

from ..tables.cells import code_text, is_missing, plain_text
from . import address_words as words
from .address import Address, Area
from .gazetteer import Gazetteer
from .names import name_key
from .oblast_names import oblast_code


def read_cell(gazetteer: Gazetteer, role: str, text: str) -> Address:
    """``role`` is one of ``column_roles.ROLES``. A cell's own words overrule it."""
    if role == "region" and (code := oblast_code(text)):
        return Address(text, areas=(Area("oblast", code, text),))
    if role == "kind":
        return Address(kinds=words.KINDS_OF_WORD.get(name_key(text), ()))
    if role in ("place", "address"):
        return gazetteer.parse(code_text(text) if text[:1].isdigit() else text)
    if is_missing(plain_text(text)) or not name_key(text):
        return Address()
    if role == "country":
        key = name_key(text)
        is_home = any(map(words.COUNTRY.fullmatch, key.split())) or not any(map(str.isalpha, key))
        return Address() if is_home else Address(text, areas=(Area(role, key, text),))
    address = gazetteer.parse(code_text(text).zfill(5 if role == "postcode" else 0))
    if address.codes or address.at("koatuu", "oblast" if role == "region" else role):
        return address
    if role == "region":
        return Address(text, areas=(Area("oblast", "", text),))
    if role not in ("raion", "hromada"):
        return Address(text, areas=(Area("", name_key(text), text),))
    if address.at(*words.LEVEL_WORDS):
        return address
    if address.names and address.names[0].kinds:  # a town that was in no raion
        return Address(text, areas=(Area("council", address.names[0].key, text),))
    bare = [word for word in name_key(text).split() if not words.LEVEL_ADJECTIVE.fullmatch(word)]
    return Address(text, areas=(Area(role, " ".join(bare), text),))
