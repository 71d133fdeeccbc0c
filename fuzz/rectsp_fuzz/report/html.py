"""The report as one HTML file that needs nothing else."""

from html import escape
from typing import Any

from .blocks import GAP, Bars, Block, Card, Cards, Code, Section, Table, Verdict

STYLE = """
body { font: 16px/1.5 Georgia, 'Times New Roman', serif; color: #1c2733; background: #fff;
  max-width: 56rem; margin: 0 auto; padding: 1.5rem 1rem 3rem; overflow-wrap: break-word; }
h1, h2, h3, table, figure, .verdict { font-family: system-ui, Helvetica, Arial, sans-serif; }
h2 { margin-top: 2.2rem; border-bottom: 1px solid #d5dce3; font-size: 1.25rem; }
h3 { margin: 0 0 .3rem; font-size: 1rem; }
.verdict { font-size: 1.15rem; padding: .8rem 1rem; border-left: 5px solid #b42318;
  background: #fef3f2; }
.verdict.good { border-color: #1a7f4b; background: #effaf3; }
code { font: .8rem/1.4 ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; }
pre { white-space: pre-wrap; background: #f4f6f8; padding: .5rem .7rem; margin: .5rem 0; }
.scroll { overflow-x: auto; margin: 1rem 0; }
table { border-collapse: collapse; font-size: .88rem; font-variant-numeric: tabular-nums; }
th, td { padding: .3rem .9rem .3rem 0; text-align: left; vertical-align: top;
  border-bottom: 1px solid #e6ebf0; }
td code { display: block; min-width: 4rem; max-width: 19rem; overflow: hidden;
  white-space: nowrap; text-overflow: ellipsis; user-select: all; }
td + td + td + td code { max-width: 11rem; }
.number { text-align: right; }
.short { white-space: nowrap; }
.long { min-width: 11rem; }
.gap { color: #b42318; font-weight: 600; }
.cards { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fill, minmax(15rem, 1fr)); }
.cards figure { margin: 0; padding: .8rem; border: 1px solid #d5dce3; border-radius: 6px;
  font-size: .88rem; break-inside: avoid; min-width: 0; }
.cards.wide { grid-template-columns: minmax(0, 1fr); }
.pictures { display: flex; flex-wrap: wrap; gap: 0 1rem; color: #4a5b6c; text-align: center; }
.pictures > div { flex: 1 1 12rem; min-width: 0; }
.cards p { margin: .3rem 0; }
.cards svg { display: block; max-width: 100%; max-height: 16rem; height: auto; margin: .4rem auto; }
.wide svg { max-height: 26rem; }
.bars { margin: 1.5rem 0; font-size: .85rem; break-inside: avoid; }
.bars figcaption { font-weight: 600; margin-bottom: .3rem; }
.bars div { display: grid; grid-template-columns: 7.5rem 1fr; gap: .6rem; }
.bars div > :first-child { text-align: right; }
.bars i { display: inline-block; height: .8rem; background: #3b6ea5; vertical-align: middle;
  margin-right: .4rem; print-color-adjust: exact; }
"""


def as_html(sections: list[Section]) -> str:
    parts = [
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>rectsp correctness report</title>\n<style>{STYLE}</style>\n<body>",
    ]
    for i, (title, blocks) in enumerate(sections):
        tag = "h2" if i else "h1"
        parts += [f"<{tag}>{escape(title)}</{tag}>", *map(_block, blocks)]
    return "\n".join([*parts, "</body>\n</html>\n"])


def _block(block: Block) -> str:
    match block:
        case Verdict(text, good):
            return f'<p class="verdict{" good" * good}">{escape(text)}</p>'
        case Code(text):
            return f"<pre><code>{escape(text)}</code></pre>"
        case Table():
            return _table(block)
        case Bars(title, bins):
            most = max(count for _, count in bins)
            rows = "\n".join(
                f'<div><span>{escape(label)}</span><span><i style="width:{75 * count / most:.1f}%">'
                f"</i>{count:,}</span></div>"
                for label, count in bins
            )
            return f'<figure class="bars"><figcaption>{escape(title)}</figcaption>{rows}</figure>'
        case Cards(cards, wide):
            return "\n".join([f'<div class="cards{" wide" * wide}">', *map(_card, cards), "</div>"])
    marked = ' class="gap"' * block.startswith(GAP)
    return f"<p{marked}>{escape(block)}</p>"


def _card(card: Card) -> str:
    pictures = "".join(
        f"<div>{picture}{_block(caption) if caption else ''}</div>"
        for picture, caption in card.draw()
    )
    lines = "".join(map(_block, card.lines))
    title = f"<h3>{escape(card.title)}</h3>"
    return f'<figure>{title}<div class="pictures">{pictures}</div>{lines}</figure>'


def _table(table: Table) -> str:
    head = "".join(
        f'<th class="number">{escape(name)}</th>'
        if isinstance(cell, int)
        else f"<th>{escape(name)}</th>"
        for name, cell in zip(table.header, table.rows[0], strict=True)
    )
    body = "\n".join(f"<tr>{''.join(map(_cell, row))}</tr>" for row in table.rows)
    return f'<div class="scroll"><table>\n<tr>{head}</tr>\n{body}\n</table></div>'


def _cell(cell: Any) -> str:
    if isinstance(cell, int):
        return f'<td class="number">{cell:,}</td>'
    if isinstance(cell, Code):
        return f"<td><code>{escape(cell.text)}</code></td>"
    look = "gap number" if cell == GAP else "short" if len(cell) < 22 else "long"
    return f'<td class="{look}">{escape(cell)}</td>'
