"""A census survives interruptions and faults, or gives no total."""

import json
import os
import shutil
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest
from support import DATA, GENG, REALNUM, geng, needs_nauty, output, run

pytestmark = needs_nauty
JOB = ("census", "8", "--sphere", "--json")
# Deals the graphs differently, as another build of geng might.
OTHER_SPLIT = f'exec {GENG} -X1 "$@"'


@pytest.fixture(scope="module")
def plain():
    return output("stats", "--sphere", "--json", input=geng("-C", 8))


def fake_geng(script, folder="bin"):
    path = Path(folder, "geng").resolve()
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return path


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@contextmanager
def running(*command, **options):
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True, **options
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def saved_shards():
    return sorted(Path("out").glob("shard-*.json"))


def test_any_split_gives_what_stats_gives(plain):
    assert {output(*JOB, *options) for options in ([], ["-j1"], ["--shards", 3])} == {plain}


@pytest.mark.parametrize("n, rigid", [(1, 1), (2, 1), (3, 1), (4, 2), (5, 7)])
def test_the_smallest_sizes(n, rigid):
    assert f"of which rigid: {rigid}\n" in output("census", n)


def test_excess_and_minimum_degree():
    expected = output("stats", "--json", input=geng("-C", "-d3", 8, "14:15"))
    assert output("census", 8, "--excess", "1:2", "--min-degree", 3, "--json") == expected


def test_killed_midway_and_resumed(plain):
    slow = fake_geng(f'sleep 0.2; exec {GENG} "$@"')
    with running(REALNUM, *JOB, "--out", "out", "--geng", slow, "-j1"):
        wait_for(lambda: len(saved_shards()) >= 2)
    kept = {path: path.stat().st_mtime_ns for path in saved_shards()}
    assert len(kept) < 8
    assert output(*JOB, "--out", "out") == plain
    assert kept == {path: path.stat().st_mtime_ns for path in kept}


def test_damaged_and_misplaced_shards_are_run_again(plain):
    output(*JOB, "--out", "out")
    first, second, third, fourth, *_ = saved_shards()
    first.write_text(first.read_text()[:50])
    second.write_text(second.read_text().replace('"graphs": ', '"graphs": 1'))
    shutil.copy(fourth, third)
    result = run(*JOB, "--out", "out")
    assert (result.returncode, result.stdout, result.stderr.count("damaged")) == (0, plain, 3)


def test_a_folder_is_not_mixed_with_another_job_or_geng():
    output(*JOB, "--out", "out")
    saved_shards()[0].unlink()
    for options, cause in [
        (["--min-degree", 3], "another census"),
        (["--geng", fake_geng(OTHER_SPLIT)], "differently"),
    ]:
        result = run(*JOB, "--out", "out", *options)
        assert (result.returncode, result.stdout) == (2, "") and cause in result.stderr
    manifest = Path("out/census.json")
    manifest.write_text(manifest.read_text().replace('"shards": 8', '"shards": 4'))
    assert "damaged" in run(*JOB, "--out", "out").stderr


@pytest.mark.parametrize("ending", ["kill -9 $$", "exit 1", "exit 0"])
def test_a_geng_that_dies_gives_no_total(ending, plain):
    dying = fake_geng(
        f'case "$*" in *3/8) {GENG} "$@" | head -n 5; {ending};; esac; exec {GENG} "$@"'
    )
    result = run(*JOB, "--geng", dying, "--out", "out")
    assert (result.returncode, result.stdout) == (1, "") and "3/8" in result.stderr
    assert output(*JOB, "--out", "out") == plain


def test_without_geng_it_says_how_to_install_it():
    result = run(*JOB, env={"PATH": ""})
    assert result.returncode == 2 and "apt install nauty" in result.stderr


def test_a_folder_of_format_1_opens_whole_without_geng():
    shutil.copytree(DATA / "format1" / "census", "out")
    found = output("census", 7, "--sphere", "--json", "--out", "out", env={"PATH": ""})
    assert json.loads(found) == json.loads((DATA / "format1" / "stats.json").read_text())


@contextmanager
def cluster(*geng_scripts):
    """A real scheduler, and a worker process for each geng, all on loopback."""
    from distributed import Client, LocalCluster

    with ExitStack() as stack:
        options = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
        address = stack.enter_context(
            LocalCluster(n_workers=0, processes=True, **options)
        ).scheduler_address
        command = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--nthreads", "1"]
        command += [
            "--host",
            "127.0.0.1",
            "--dashboard-address",
            "127.0.0.1:0",
            "--no-nanny",
            "--no-dashboard",
        ]
        workers = []
        for index, script in enumerate(geng_scripts):
            path = f"{fake_geng(script, f'bin{index}').parent}:{os.environ['PATH']}"
            workers.append(stack.enter_context(running(*command, env=os.environ | {"PATH": path})))
        with Client(address) as client:
            client.wait_for_workers(len(workers), timeout=60)
        yield address, workers


def test_on_dask_with_a_worker_killed(plain):
    scripts = [
        f'echo >> {Path.cwd()}/calls{index}; sleep 0.2; exec {GENG} "$@"' for index in (0, 1)
    ]
    with (
        cluster(*scripts) as (address, workers),
        running(REALNUM, *JOB, "--shards", "16", "--scheduler", address, "--out", "out") as census,
    ):
        wait_for(lambda: len(saved_shards()) >= 3 and Path("calls0").exists())
        workers[0].kill()
        assert len(saved_shards()) < 16
        assert (census.communicate(timeout=120)[0], census.returncode) == (plain, 0)


def test_a_worker_that_splits_differently_gives_no_total():
    with cluster(f'sleep 0.1; exec {GENG} "$@"', f"sleep 0.1; {OTHER_SPLIT}") as (address, _):
        result = run(*JOB, "--scheduler", address)
    assert (result.returncode, result.stdout) == (
        1,
        "",
    ) and "splits the graphs differently" in result.stderr
