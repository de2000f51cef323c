import sys
from types import SimpleNamespace

import pytest

import endplate
from endplate import InputError, OutputError
from endplate.sweep import workers
from endplate.sweep.cluster import guarded
from tests.support.shops import snapshot, write_shop


def test_a_dask_worker_with_another_build_is_refused(tmp_path):
    distributed = pytest.importorskip("distributed")
    out = endplate.generate(write_shop(tmp_path), tmp_path / "out", jobs=1).out
    before, shop = snapshot(out), write_shop(tmp_path, sections={"shapes": "W18"})

    def change_build():
        import endplate.build

        endplate.build.build = lambda: "0.0.1+other"

    options = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, **options) as cluster:
        with distributed.Client(cluster) as client:
            client.run(change_build)
        with pytest.raises(OutputError, match=r"another build of endplate \(0\.0\.1\+other\)"):
            endplate.generate(shop, out, scheduler=cluster.scheduler_address)
    assert snapshot(out) == before


def test_a_worker_that_joins_later_checks_its_build_on_each_task(monkeypatch):
    task = guarded(abs)
    assert task(-2) == 2
    monkeypatch.setattr("endplate.build.build", lambda: "0.0.1+other")
    with pytest.raises(ImportError, match="another build"):
        task(-2)


def test_on_windows_a_worker_waits_on_its_parents_handle(monkeypatch):
    """There `getppid` never changes. A stand-in for `_winapi` records the calls."""
    waited = []
    api = SimpleNamespace(
        SYNCHRONIZE=0x100000,
        INFINITE=0xFFFFFFFF,
        OpenProcess=lambda access, inherit, number: ("handle", access, number),
        WaitForSingleObject=lambda *given: waited.append(given),
    )
    monkeypatch.setitem(sys.modules, "_winapi", api)
    monkeypatch.setattr(workers, "sys", SimpleNamespace(platform="win32"))
    workers._wait_for_end(1234)
    assert waited == [(("handle", 0x100000, 1234), 0xFFFFFFFF)]


@pytest.mark.parametrize(("jobs", "forks"), [(1, False), (2, False), (2, sys.platform == "linux")])
def test_this_process_works_beside_the_workers_and_its_error_stops_them_quietly(jobs, forks, monkeypatch):
    monkeypatch.setattr(workers, "_can_fork", lambda: forks)

    def refuse():
        raise InputError("refused")

    tasks, called = [(-number,) for number in range(30)], []
    assert workers.Workers(jobs).map("", abs, tasks, lambda: called.append(1)) == list(range(30))
    assert called == [1]
    with pytest.raises(InputError, match="refused"):
        workers.Workers(jobs).map("", abs, tasks, refuse)
