// What all printed papers share. `reports/printed/typeset.py` gives the inputs.

#let input(name) = json(bytes(sys.inputs.at(name)))
#let colour(name) = rgb(input("colours").at(name))
#let (ink, muted, land, accent) = ("ink", "muted", "land", "accent").map(colour)
#let rule = 0.5pt + colour("rule")
#let margin = 12mm

#let family(font) = if type(font) == str { font } else { (..font, covers: regex(font.covers)) }

#let paper(title: none, body) = {
  set document(title: title)
  set page("a4", margin: margin)
  // The language picks the mainland forms of characters from a font that has several.
  set text(font: input("fonts").map(family), lang: "zh", region: "cn", cjk-latin-spacing: none)
  // Lines are equally high in every script, and every letter can be searched for.
  set text(10pt, ink, top-edge: 0.95em, bottom-edge: -0.24em, ligatures: false, overhang: false)
  set par(leading: 0pt, spacing: 0pt)
  set block(spacing: 0pt)
  body
}

#let bold = text.with(weight: "bold")
#let small-print = text.with(6pt, muted)
#let svg(source, ..size) = image(bytes(source), format: "svg", ..size)

// Thai and its neighbours put no spaces between words. Left out are Chinese, which breaks anywhere,
// and Arabic and Hebrew, whose pieces would come in the wrong order.
#let long-word = regex("[!-~\u{a1}-\u{58f}\u{900}-\u{1fff}]{25,}")

// Text in which even a word too long for a line is wrapped.
#let wrapped(words) = if long-word not in words { words } else {
  show long-word: word => word.text.clusters().chunks(12).map(piece => box(piece.join())).join()
  words
}

// Text within a width, with an ellipsis for what does not fit.
#let shortened(words, width) = context {
  let fits(words) = measure(words).width <= width
  if fits(words) { return words }
  let letters = words.clusters()
  let cut(count) = letters.slice(0, count).join() + "…"
  let (most, too-many) = (0, letters.len())
  while too-many - most > 1 {
    let middle = calc.quo(most + too-many, 2)
    if fits(cut(middle)) { most = middle } else { too-many = middle }
  }
  cut(most)
}

#let map-label(words, size, fill, is-bold, angle, rim) = {
  let body = text(size * 1pt, rgb(fill), weight: if is-bold { 700 } else { 400 }, words)
  if rim != none {
    let fill = white.transparentize(if rgb(rim) == rgb(white) { 20% } else { 0% })
    body = box(fill: fill, stroke: 0.5pt + rgb(rim), radius: 1pt, inset: (x: 1pt), body)
  }
  if angle == 0 { body } else { rotate(angle * 1deg, body) }
}

// A `Drawing` of reports/printed/drawing.py.
#let drawing(source, ..style) = {
  let (width, height) = (source.width * 1mm, source.height * 1mm)
  block(width: width, height: height, breakable: false, clip: true, ..style, {
    for layer in source.layers {
      if layer.shapes != none {
        place(svg(layer.shapes, width: width, height: height, fit: "stretch"))
      }
      for (x, y, ..look) in layer.labels {
        let (dx, dy) = (x * 1mm - width / 2, y * 1mm - height / 2)
        place(center + horizon, dx: dx, dy: dy, map-label(..look))
      }
    }
  })
}

#let map = drawing.with(stroke: rule)
