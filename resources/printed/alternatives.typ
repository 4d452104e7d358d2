// Two sets of rounds, for reports/printed/alternatives.py: a page, or with no title the maps alone.

#import "page.typ": *

#let content = input("content")
#let pair = content.pair
#show: paper.with(title: content.at("title", default: none))

#let halves = grid.with(columns: (1fr, 1fr), column-gutter: 5mm)

#let maps = block(height: pair.height * 1mm, {
  halves(..pair.maps.map(map))
  set text(8pt)
  pad(top: 1.3mm, left: 1mm, {
    for (fill, rim, name) in pair.legend {
      box(baseline: 0.2mm, circle(radius: 1.2mm, fill: rgb(fill), stroke: 0.6pt + rgb(rim)))
      h(1mm) + box(name) + h(4mm)
    }
    pair.more
  })
})

#if "title" not in content {
  page(width: pair.width * 1mm, height: pair.height * 1mm, margin: 0mm, maps)
} else {
  set page(flipped: true, margin: (bottom: 8mm))
  set text(9pt)
  let width = pair.width * 1mm
  block(height: 9mm, bold(14pt, shortened(content.title, width)))
  halves(rows: 6mm, ..content.names.map(name => bold(11pt, shortened(name, width / 2 - 5mm))))
  maps
  v(2mm)
  let (titles, ..rows) = content.rows
  let figures = table(
    columns: (1fr, ..(auto,) * (titles.len() - 1)),
    rows: 4.6mm,
    align: (x, _) => horizon + if x == 0 { left } else { right },
    inset: (x, _) => (left: if x == 0 { 0mm } else { 6mm }, rest: 0mm),
    stroke: (_, _) => (bottom: rule),
    ..titles.map(bold),
    ..rows.flatten(),
  )
  place(halves(figures, pad(left: 12mm, content.remarks.join(" "))))
  place(bottom, dy: -3mm, small-print(content.small-print))
}
