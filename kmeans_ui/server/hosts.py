"""Which host names the server answers to, and that it asks no other host for anything."""

from functools import cache

from streamlit import config, net_util

LOOPBACK = ["localhost", "127.0.0.1", "::1"]
"""As in .streamlit/config.toml, which cannot make them depend on how the server is started."""


@cache
def keep_to_itself() -> None:
    """Call this before Streamlit starts if possible, and otherwise at the first visit."""
    # Streamlit would ask checkip.amazonaws.com, to print the answer and to judge other origins.
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]
    config.on_config_parsed(_let_visitors_in)


def _let_visitors_in() -> None:
    """A server on a network, or behind a proxy, is called by names that it cannot know."""
    is_on_a_network = config.get_option("server.address") not in LOOPBACK
    is_behind_a_proxy = bool(config.get_option("server.baseUrlPath"))
    has_its_own_list = list(config.get_option("server.allowedHosts")) != LOOPBACK
    if (is_on_a_network or is_behind_a_proxy) and not has_its_own_list:
        config.set_option("server.allowedHosts", [])
