import numba.core.caching
import pytest

from mlkrim.utils.compiling import njit


def test_a_loop_runs_where_no_cache_can_be_written(monkeypatch):
    def refuse(locator):
        raise PermissionError

    monkeypatch.setattr(numba.core.caching._CacheLocator, "ensure_cache_path", refuse)

    def doubled(number):
        return 2 * number

    with pytest.raises(RuntimeError, match="cannot cache"):
        numba.njit(cache=True)(doubled)
    assert njit(nogil=True)(doubled)(4) == 8
