// Rounds against sensors, for reports/study/one_page.py.

#import "page.typ": *

#let content = input("content")
#show: paper.with(title: content.title)
#set text(9pt)
#set par(leading: 0.11em)

#let shade = rgb("#eaf3fd")
#let part(gap, body) = block(inset: (bottom: gap), body)
#let title(words) = part(0.8mm, bold(10.5pt, accent, words))

#let figures(source) = {
  set text(7.5pt)
  let is-favoured(row) = row.first() == source.favoured
  table(
    columns: (1fr, ..(auto,) * (source.titles.len() - 1)),
    align: (x, _) => if x == 0 { left } else { right },
    inset: (x, _) => (left: if x == 0 { 1mm } else { 3mm }, right: 1mm, y: 0.67mm),
    stroke: (_, _) => (bottom: rule),
    fill: (_, y) => if y > 0 and is-favoured(source.rows.at(y - 1)) { shade },
    ..source.titles.map(bold),
    ..source.rows.map(row => if is-favoured(row) { row.map(bold) } else { row }).flatten(),
  )
  v(0.8mm)
  part(2mm, text(7pt, muted, source.footnote))
}

#let body = {
  part(1mm, text(muted, content.about.join(" · ")))
  part(3mm, bold(15pt, content.question))
  title(content.advice.first())
  part(2.5mm, bold(10.5pt, content.advice.last()))
  for (question, answer) in content.answers { title(question) + part(2mm, answer) }
  svg(content.chart, width: 100%)
  title(content.operations.heading)
  figures(content.operations)
  title(content.fit-first.first())
  if content.sites == none { part(3mm, content.fit-first.last()) } else { figures(content.sites) }
  for note in content.notes { part(0.5mm, text(6.5pt, muted, note)) }
}

// What is too long for the page is made smaller.
#layout(room => {
  let whole = block(width: room.width, body)
  let share = calc.min(1, room.height / measure(whole).height)
  place(scale(share * 100%, origin: top + left, reflow: true, whole))
})
