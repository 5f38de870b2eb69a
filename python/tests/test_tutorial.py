"""The documentation's Python, run as it is written."""

import re

import pytest
from support import ROOT

BLOCK = re.compile(r"```(python|text)\n(.*?)```", re.DOTALL)


@pytest.mark.filterwarnings("ignore::lotwise.LotwiseWarning")
@pytest.mark.parametrize(("page", "outputs"), [("docs/tutorial-python.md", 5), ("docs/python.md", 0), ("README.md", 0)])
def test_the_code_runs_and_prints_what_the_page_shows(page, outputs, tmp_path, monkeypatch, capsys):
    (tmp_path / "instances").symlink_to(ROOT / "instances")
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "__main__"}
    compared = []
    for language, content in BLOCK.findall((ROOT / page).read_text()):
        if language == "python":
            exec(content, names)
        elif outputs:
            assert capsys.readouterr().out.split() == content.split()
            compared.append(content)
    assert "lotwise" in names
    assert len(compared) == outputs
