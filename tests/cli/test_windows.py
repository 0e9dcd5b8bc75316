"""What Windows does differently, as far as another system can act it out."""

import errno
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
import typer.core
import uvicorn

from cardan.cli import main
from cardan.tasks.context import context_of
from cardan.web import server
from support import EXAMPLES

PUMP = EXAMPLES / "pump.yaml"


def test_a_star_in_a_word_is_no_pattern_of_file_names(write, tmp_path, monkeypatch, capsys):
    write("89 by 4.2", "")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(typer.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(sys, "argv", ["cardan", "check", str(PUMP), "--joint", "swc-i-150", "--tube", "89*4.2"])
    with pytest.raises(SystemExit) as stopped:
        main()
    assert (stopped.value.code, "tube 89x4.2," in capsys.readouterr().out) == (0, True)


@pytest.mark.parametrize("open_file", ["report.html", "enquiry.xlsx"])
def test_a_file_that_is_open_elsewhere_leaves_the_whole_set_as_it_was(run, write, tmp_path, monkeypatch, open_file):
    def refused_while_open(move):
        def guarded(source, target):
            if open_file in (Path(source).name, Path(target).name):
                raise PermissionError(errno.EACCES, "The file is being used by another process")
            return move(source, target)

        return guarded

    for name in ("rename", "replace"):
        monkeypatch.setattr(os, name, refused_while_open(getattr(os, name)))
    report, enquiry = write("report.html", "old"), write("enquiry.xlsx", "old")
    finished = run("select", PUMP, "--report", report, "--enquiry", enquiry)
    assert (finished.code, open_file in finished.err, "close the file" in finished.err) == (4, True, True)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == {report: b"old", enquiry: b"old"}


def test_the_name_of_a_device_is_refused(run, tmp_path, monkeypatch):
    absolute = os.path.abspath
    monkeypatch.setattr(os.path, "abspath", lambda path: r"\\.\nul" if Path(path).stem == "nul" else absolute(path))
    finished = run("batch", EXAMPLES / "drives.csv", "-o", tmp_path / "nul.csv")
    assert (finished.code, "nul.csv: is the name of a device" in finished.err) == (2, True)


def test_uvicorn_is_told_that_the_socket_is_shared(monkeypatch):
    told = []
    monkeypatch.setattr(uvicorn.Server, "run", lambda self, sockets: told.append(self.config.workers))
    monkeypatch.setattr(server, "Thread", lambda **how: SimpleNamespace(start=lambda: None))
    monkeypatch.setattr(server, "run_workers", lambda work, count, seconds: work(None))
    server.run_server(lambda: [context_of()], "127.0.0.1", 0, workers=3)
    assert told == [3]
