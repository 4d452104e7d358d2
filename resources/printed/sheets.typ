// The crews' sheets, for reports/printed/sheets.py. Without maps, it answers how high they can be.

#import "page.typ": *

#let content = input("content")
#show: paper.with(title: content.at("title", default: none))

#let (head-height, titles-height, foot-height) = (14mm, 10mm, 7mm)
#let width = 210mm - 2 * margin
#let list-height = 297mm - 2 * margin - head-height - titles-height - foot-height
#let (number-end, time-start, place-start) = (13mm, 16mm, 29mm)
#let km-width = 13mm
#let code-size = 30mm

// A map is made smaller if that saves a page. The small heights are used only to bring a shift down
// to the two sides of one sheet.
#let (map-heights, small-map-heights) = ((128, 116, 104), (88, 72, 56))

// The width of each stream's column.
#let stream-width(amounts) = calc.min(22mm, 80mm / calc.max(1, amounts.len() - 1))

// Put cells at the right ends of the streams' columns and of the kilometres'.
#let at-amounts(cells) = {
  let step = stream-width(cells)
  for (i, cell) in cells.enumerate() {
    let later = cells.len() - 1 - i
    let dx = if later == 0 { 0mm } else { km-width + (later - 1) * step }
    if cell != "" { place(top + right, dx: -dx - 1mm, cell) }
  }
}

#let titles(sheet) = block(width: 100%, height: titles-height, stroke: (bottom: 0.5pt + ink), {
  set text(7.5pt, muted)
  for (dx, title) in (0mm, time-start, place-start).zip(sheet.titles) {
    place(bottom, dx: dx, dy: -1mm, title)
  }
  set text(7pt)
  let room = stream-width(sheet.amounts) - 1mm
  let title((name, unit)) = box(height: 9mm, align(bottom + right)[#shortened(name, room) \ #unit])
  at-amounts(sheet.amounts.map(title))
})

#let tick-box = place(top + left, dx: 1mm, dy: 0.5mm, square(size: 3.2mm, stroke: 0.6pt))

// A stop. Its short cells are placed beside the text, which Typst does twice as fast as a table.
#let row(stop) = {
  let amounts-width = km-width + (stop.amounts.len() - 1) * stream-width(stop.amounts)
  let is-long = (stop.heading, stop.note, ..stop.way, ..stop.details).join().len() > 1500
  let fill = if stop.number == "" { land }
  let beside(body) = pad(left: place-start, body)
  block(width: 100%, breakable: is-long, fill: fill, stroke: (bottom: rule), inset: (y: 0.4mm), {
    if stop.way != () {
      // Directions are read at arm's length in a dim cab, and grey prints badly.
      beside(text(11pt, black, stop.way.map(box).join("\u{a0}› ")))
    }
    block(width: 100%, {
      if stop.has-tick { tick-box }
      place(top + right, dx: number-end - width, bold(stop.number))
      place(top + left, dx: time-start, stop.time)
      pad(left: place-start, right: amounts-width, {
        bold(wrapped(stop.heading))
        if stop.details != () [ #h(1fr) #box(text(8pt, wrapped(stop.details.join(" · "))))]
      })
      at-amounts(stop.amounts)
    })
    if stop.note != "" { beside(wrapped(stop.note)) }
  })
}

// What stands above the first map: the remarks, and the link, which reaches up beside the title.
#let opening(sheet) = {
  let remarks = for remark in sheet.remarks { block(inset: (bottom: 1mm), bold(wrapped(remark))) }
  if sheet.link == none { return remarks }
  let picture = svg(sheet.link.code, width: code-size, height: code-size)
  let code = place(dy: -head-height - 2mm, picture)
  grid(
    columns: (1fr, 32mm, code-size),
    remarks,
    align(right, text(8pt, sheet.link.caption)),
    block(height: code-size - head-height - 1mm, code),
  )
}

#let map-height(sheet) = {
  let height(body) = measure(body, width: width, height: list-height).height
  let rows = sheet.rows.map(stop => height(row(stop)))
  let first-room = list-height - height(opening(sheet))
  let pages(map-mm) = {
    let (count, room) = (1, first-room - map-mm * 1mm)
    for needed in rows {
      if needed > room { (count, room) = (count + 1, list-height) }
      room -= needed
    }
    count
  }
  let usual = map-heights.sorted(key: pages).first()
  (usual, ..small-map-heights).filter(mm => pages(mm) <= 2).at(0, default: usual)
}

#let head(sheet) = block(width: 100%, height: head-height, {
  set align(top)
  let room = if sheet.link == none { width } else { width - code-size }
  block(height: 7.5mm, bold(14pt, shortened(sheet.title, room)))
  text(9pt, shortened(sheet.facts.join("  ·  "), room))
})

#let foot(number) = pad(top: 2mm, grid(
  columns: (1fr, 28mm),
  small-print(content.small-print), align(right, text(7pt, muted, number)),
))

#let pages-of(sheet, maps, index) = {
  let (start, end) = (label("start" + str(index)), label("end" + str(index)))
  let number(page) = page - locate(start).page() + 1
  set page(footer: foot(context {
    let (page, pages) = (here(), locate(end)).map(spot => str(number(spot.page())))
    content.page-of.replace("{page}", page).replace("{pages}", pages)
  }))
  // The columns' titles head each page of the list, but on the first they follow the map.
  let header = head(sheet) + context {
    if number(here().page()) > 1 { titles(sheet) } else { block(height: titles-height) }
  }
  let ending = [#metadata(none)#end]
  page(header: header, margin: (top: margin + head-height + titles-height), {
    [#metadata(none)#start]
    v(-titles-height)
    opening(sheet)
    block(breakable: false, {
      map(maps.first)
      place(top, dx: 2mm, dy: 1.3mm, text(8pt, maps.note))
    })
    titles(sheet)
    sheet.rows.map(row).join()
    if maps.details == () { ending }
  })
  if maps.details != () {
    page(header: head(sheet), margin: (top: margin + head-height), {
      for (caption, detail) in maps.details {
        block(breakable: false, block(height: 7mm, align(horizon, bold(caption))) + map(detail))
      }
      ending
    })
  }
}

#if "maps" not in content {
  context [#metadata(content.sheets.map(map-height))<answer>]
} else {
  let margins = (x: margin, top: margin, bottom: margin + foot-height)
  set page(margin: margins, header-ascent: 0pt, footer-descent: 0pt)
  for (index, (sheet, maps)) in content.sheets.zip(content.maps).enumerate() {
    pages-of(sheet, maps, index)
  }
  if content.left.lines != () {
    page(footer: foot(none), {
      block(height: 7.5mm, bold(14pt, content.left.title))
      block(inset: (bottom: 3mm), text(9pt, content.title))
      let lines = content.left.lines.map(wrapped)
      table(columns: 1fr, stroke: (x: none, y: rule), inset: (x: 0mm), ..lines)
    })
  }
}
