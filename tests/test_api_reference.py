"""Every public call shows and documents its arguments, and the reference is current."""

import inspect
from dataclasses import fields, is_dataclass

import pytest

import geothermal_zones as gz
from tools import remake_api_reference as reference

ITEMS = reference.public_items()
MEMBERS = {
    f"{name}.{own}": member
    for name, item in ITEMS.items()
    if isinstance(item, type)
    for own, member in reference.members(item).items()
}
CALLS = {name: item for name, item in (ITEMS | MEMBERS).items() if reference.is_called(item)}


def described(item, heading):
    entries = reference.entries(reference.sections(item).get(heading, ""))
    return sorted(name for names, text in entries.items() if text for name in names.split(", "))


@pytest.mark.parametrize("name", CALLS)
def test_every_argument_is_shown_and_documented(name):
    call = CALLS[name]
    signature = inspect.signature(call)
    arguments = [each for each in signature.parameters.values() if each.name != "self"]
    assert not [each for each in arguments if each.kind in (each.VAR_KEYWORD, each.VAR_POSITIONAL)]
    assert described(call, "Parameters") == sorted(each.name for each in arguments)
    if not isinstance(call, type) and signature.return_annotation is not None:
        assert "Returns" in reference.sections(call)


@pytest.mark.parametrize("name", [name for name, item in ITEMS.items() if is_dataclass(item)])
def test_every_attribute_is_documented(name):
    public = sorted(each.name for each in fields(ITEMS[name]) if each.name[0] != "_")
    assert described(ITEMS[name], "Attributes") == public
    assert all(member.__doc__ for member in reference.members(ITEMS[name]).values())


def test_the_reference_is_current():
    page = reference.PAGE.read_text("utf-8")
    assert page == reference.remade(page), "Run python -m tools.remake_api_reference"


def test_a_wrong_keyword_is_refused_by_the_call_itself():
    with pytest.raises(TypeError, match=r"^lookup\(\) got an unexpected keyword argument 'life'"):
        gz.lookup("Київ", life=100)
    with pytest.raises(TypeError, match=r"^tower\(\) missing .* 'diameter_m'"):
        gz.tower(height_m=100)
    with pytest.raises(TypeError, match="a result of lookup"):
        gz.member(site="Київ")
