import base64
import json
import re

from kmeans_ui.sharing.offline_page import offline_page, script_element
from kmeans_ui.stage.payload import describe_workspace
from tests.kmeans_ui.helpers import new_workspace


def decoded(address):
    return base64.b64decode(address.split(",")[1]).decode()


def test_every_import_leads_to_a_module_in_the_page():
    page = offline_page(describe_workspace(new_workspace(), "offline")).decode()
    modules = json.loads(re.search('"importmap">(.*?)</script>', page)[1])["imports"]
    sources = "".join(map(decoded, modules.values()))
    imported = set(re.findall(r'(?m)^import [^;]*"(.*)";', sources))
    some = ("stage.js", "common/dom.js", "model/player.js")
    assert {f"stage/frontend/{name}" for name in some} <= imported
    assert imported <= set(modules)
    assert page.index(".km-layout {") < page.index(".km-card {")


def test_a_script_cannot_close_its_own_element():
    assert script_element("1 < 2") == "<script>1 < 2</script>"
    source = "write('</SCRIPT>')"
    assert (
        decoded(re.fullmatch('<script src="(.*)"></script>', script_element(source))[1]) == source
    )
