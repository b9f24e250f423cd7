from html import escape

from IPython.core.formatters import DisplayFormatter

import hipet86


def test_ipython_shows_values_warnings_and_figures():
    draft = hipet86.load("cantilever").to_draft() | {"title": "a<b"}
    draft["material"]["yield_stress"] = 1
    report, formatter = hipet86.run(draft), DisplayFormatter()
    html = formatter.format(report)[0]["text/html"]
    for part in ("a&lt;b", "max_stress", escape(report.warnings[0]), "base64,iVBOR"):
        assert part in html
    assert "image/png" in formatter.format(report.figures(lang="ja")[-1])[0]
