import pytest

from wastehawk.core.errors import InputError
from wastehawk.maps.page.tiles import custom_tiles


@pytest.mark.parametrize(
    "url",
    [
        "https://{s}.example.org/{z}/{x}/{y}{r}.png",
        " http://127.0.0.1:8080/tile?x={x}&y={-y}&z={z} ",
    ],
)
def test_an_address_that_leaflet_can_fill_is_taken(url):
    assert custom_tiles(url).url == url.strip()


@pytest.mark.parametrize(
    "url",
    [
        "",
        "https://example.org/{z}/{x}.png",
        "https://example.org/{z}/{x}/{y}.png?key={key}",
        "file:///tiles/{z}/{x}/{y}.png",
        "example.org/{z}/{x}/{y}.png",
    ],
)
def test_any_other_is_refused_with_an_example(url):
    with pytest.raises(InputError, match=r"Write it as https://\S+/\{z\}/\{x\}/\{y\}"):
        custom_tiles(url)
