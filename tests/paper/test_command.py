"""Where `figures --paper` puts its files. To be quick, each paper is cut to a few entries."""

import re
from dataclasses import replace

import pytest

from hipet86.cli import figures_command
from hipet86.paper.catalogue import paper_names, read_paper

KEPT = {"gost": ("fig04", "appendix4-table02"), "ohno": ("table02",), "nitta": ("fig11",)}


@pytest.fixture(autouse=True)
def few_figures(monkeypatch, tmp_path):
    def cut(name):
        paper = read_paper(name)
        return replace(paper, figures=[f for f in paper.figures if f.stem in KEPT.get(name, ())])

    monkeypatch.setattr(figures_command, "read_paper", cut)
    monkeypatch.chdir(tmp_path)


def links_in(folder):
    return set(re.findall(r'(?:href|src)="(.+?)"', (folder / "index.html").read_text("utf-8")))


def test_a_paper_has_its_own_folder_and_lists_what_is_lost(command, tmp_path):
    assert command("figures", "--paper", "gost", "--lang", "en")[0] == 0
    folder = tmp_path / "figures" / "gost"
    written = {path.relative_to(folder).as_posix() for path in folder.rglob("*.*")}
    drawn = {f"appendix4-table02.{suffix}" for suffix in ("png", "svg", "hpgl")}
    assert links_in(folder) == written - {"index.html"} == drawn | {"cases/gost-statistics.toml"}
    assert re.search(r'(?s)id="fig04".*<dt>Lost</dt>', (folder / "index.html").read_text("utf-8"))


def test_all_puts_each_paper_under_one_index(command, tmp_path):
    assert command("figures", "--paper", "all", "-o", "out", "--style", "modern")[0] == 0
    assert links_in(tmp_path / "out") == {f"{name}/index.html" for name in paper_names()}
    for name in paper_names():
        folder = tmp_path / "out" / name
        assert all((folder / link).is_file() for link in links_in(folder))
    assert "cases/weld-n.toml" in links_in(tmp_path / "out" / "ohno")


@pytest.mark.parametrize(("name", "figures", "tables"), [("nitta", 15, 2), ("ohno", 11, 3)])
def test_every_figure_and_table_is_listed(name, figures, tables):
    listed = {(entry.kind, entry.number) for entry in read_paper(name).figures}
    counts = {"figure": figures, "table": tables}
    assert listed == {(kind, n + 1) for kind, count in counts.items() for n in range(count)}
