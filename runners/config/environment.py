"""What this project adds to Hydra before anything is composed, and how Hydra's errors read."""

from collections.abc import Iterator
from contextlib import contextmanager

from hydra.core.config_search_path import ConfigSearchPath
from hydra.core.plugins import Plugins
from hydra.errors import HydraException, OverrideParseException
from hydra.plugins.search_path_plugin import SearchPathPlugin
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from mlkrim.utils.errors import InputError
from runners.paths import CONF, REFERENCE


class BundledConfigs(SearchPathPlugin):
    """Keeps the bundled groups within reach of a primary config given by --config-path."""

    def manipulate_search_path(self, search_path: ConfigSearchPath) -> None:
        if not any(
            entry.path.removeprefix("file://") == str(CONF) for entry in search_path.get_path()
        ):
            search_path.append("mlkrim", f"file://{CONF}")


def register() -> None:
    Plugins.instance().register(BundledConfigs)
    OmegaConf.register_new_resolver("reference", _reference_file, replace=True)


def _reference_file(name: str) -> str:
    return str(REFERENCE / name)


@contextmanager
def one_line_errors() -> Iterator[None]:
    try:
        yield
    except OverrideParseException as error:
        raise InputError(
            f"Cannot read '{error.override}': write key=value, quoting odd values."
        ) from error
    except (HydraException, OmegaConfBaseException) as error:
        message = str(error) or str(error.__cause__)
        message = message.split("Config search path")[0].split("full_key")[0]
        raise InputError(" ".join(message.split())) from error
