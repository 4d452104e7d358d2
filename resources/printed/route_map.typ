// The route map, for reports/printed/route_map.py.

#import "page.typ": *

#let content = input("content")
#show: paper.with(title: content.title)
#set page(flipped: true, margin: (bottom: 8mm))
#set text(7.5pt)

#let panel-width = 62mm
#let row-height = 4.2mm

#let row(name, value: "", key: none, ..style) = context {
  let indent = if key == none { 0mm } else { 10mm }
  let room = panel-width - indent - measure(value).width - 1mm
  grid(
    columns: (indent, 1fr, auto),
    rows: row-height,
    align: horizon,
    ..style,
    if key != none { drawing(key) }, shortened(name, room), value,
  )
}

#let title(words) = v(3mm) + bold(row(words))

#let trucks(height) = {
  let room = calc.floor(height / row-height)
  let listed = if content.trucks.len() <= room { content.trucks.len() } else { calc.max(0, room - 1) }
  for truck in content.trucks.slice(0, listed) { row(truck.name, value: truck.km, key: truck.key) }
  if listed < content.trucks.len() { text(muted, row(content.trucks.at(listed).more)) }
}

#let panel = {
  let (costs-title, legend-title, trucks-title) = content.titles
  bold(12pt, shortened(content.title, 2.5 * panel-width))
  text(muted, row(content.period))
  title(costs-title)
  for (name, amount, is-sum) in content.costs {
    if is-sum { bold(row(name, value: amount, stroke: (top: rule))) } else { row(name, value: amount) }
  }
  v(2mm)
  for (name, figure) in content.figures { row(name, value: figure) }
  title(legend-title)
  for (key, name) in content.legend { row(name, key: key) }
  if content.trucks != () {
    title(trucks-title)
    block(height: 1fr, layout(room => trucks(room.height)))
  }
}

#map(content.map)
#place(top + right, block(width: panel-width, height: content.map.height * 1mm, align(left, panel)))
#place(dy: 1mm, small-print(content.small-print))
