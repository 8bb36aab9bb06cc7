// Lays out a report. Everything arrives as JSON and is placed as text, never read as markup.
// Only formulas are evaluated, and the program writes those from its own symbols and numbers.
#let report = json(bytes(sys.inputs.report))

#let (ink, faint, rule, tint) = (rgb("#17456b"), luma(90), luma(185), luma(244))
#let tones = (pass: rgb("#00694d"), fail: rgb("#b03a00"), doubt: rgb("#8a5a00"), plain: ink)

#set document(title: report.title + ": " + report.subject)
// The first and last fonts come with Typst; the last has Persian letters.
#set text(
  font: ("Libertinus Serif", "Tahoma", "Geeza Pro", "DejaVu Sans", "DejaVu Sans Mono"),
  size: 10pt,
)
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 22mm, bottom: 20mm),
  header: context if here().page() > 1 {
    set text(8.5pt, faint)
    grid(columns: (1fr, auto), gutter: 1em, report.short_subject, report.title)
  },
  footer: context {
    set text(8.5pt, faint)
    report.footer
    h(1fr)
    [Page #counter(page).display("1 of 1", both: true)]
  },
)
#set heading(numbering: "1.1")
#show heading: set text(fill: ink)
#show heading.where(level: 1): set text(13pt)
#show heading.where(level: 1): set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 2): set text(10.5pt)
#show heading.where(level: 2): set block(above: 1.4em, below: 0.7em)
#show figure.caption: set text(9pt, faint)

// A word too long for its place may break anywhere.
#let splittable(word) = word.text.clusters().join(sym.zws)
#show regex("\S{40,}"): splittable
#show table: body => {
  show regex("\S{20,39}"): splittable
  body
}
#set table(inset: (x: 3pt, y: 3.8pt))
#let rows-ruled(_, y) = (top: if y == 0 { 0.5pt + rule }, bottom: 0.25pt + luma(220))

#let shrunk(body, width) = {
  let natural = measure(body).width
  if natural <= width { body } else { scale(width / natural * 100%, reflow: true, body) }
}
#let maths(source) = eval("display(" + source + ")", mode: "math")

// A side of an equation as lines that fit: it breaks between terms, and a term too long shrinks.
#let broken(terms, width) = {
  let lines = ("= " + terms.first(),)
  for term in terms.slice(1) {
    if measure(maths(lines.last() + term)).width <= width {
      lines.last() += term
    } else {
      lines.push("quad " + term)
    }
  }
  lines.map(line => box(shrunk(maths(line), width)))
}

// An equation takes one line if it can, and else a line or more for each side.
#let equation(step) = text(9.5pt, top-edge: "bounds", bottom-edge: "bounds", layout(room => {
  let result = box[$=$ *#step.value* #text(faint, step.converted)]
  let whole = maths((step.symbol, ..step.sides.map(array.join)).join(" = ")) + [ ] + result
  if measure(whole).width <= room.width { return whole }
  let symbol = box(maths(step.symbol)) + h(0.3em)
  let indent = measure(symbol).width
  let width = room.width - indent - 1pt
  let lines = step.sides.map(terms => broken(terms, width)).flatten()
  let closed = lines.last() + [ ] + result
  if measure(closed).width <= width { lines.last() = closed } else { lines.push(result) }
  par(leading: 0.5em, symbol + lines.join(linebreak() + h(indent)))
}))

#let labelled(step) = {
  set par(leading: 0.4em)
  text(9pt, step.label)
  if step.source != "" { linebreak() + text(8pt, faint, style: "italic", step.source) }
}

// Given values stand two to a row; each computed one has a row of its own.
#let working(steps) = {
  let (cells, open) = ((), false)
  for step in steps {
    if step.sides.len() == 0 {
      let value = [#maths(step.symbol + " =") #step.value #box(text(faint, step.converted))]
      cells += (labelled(step), text(9.5pt, value))
      open = not open
    } else {
      if open { cells.push(table.cell(colspan: 2)[]) }
      cells += (labelled(step), table.cell(colspan: 3, equation(step)))
      open = false
    }
  }
  if open { cells.push(table.cell(colspan: 2)[]) }
  set table.cell(breakable: false)
  block(breakable: steps.len() > 9, table(
    columns: (27%, 23%, 27%, 23%),
    align: horizon,
    stroke: rows-ruled,
    ..cells,
  ))
}

#let cell(entry) = if type(entry) == str { entry } else if "symbol" in entry {
  [#entry.text #h(1fr) #maths(entry.symbol)]
} else {
  text(tones.at(entry.tone), weight: "bold", entry.text)
}

#let draw(item) = if item.kind == "heading" {
  heading(level: item.level, item.text)
} else if item.kind == "text" {
  par(item.text)
} else if item.kind == "note" {
  block(sticky: item.sticky, above: 0.7em, below: 0.7em, text(9pt, faint, item.text))
} else if item.kind == "list" {
  enum(..item.entries)
} else if item.kind == "verdict" {
  let tone = tones.at(item.tone)
  block(width: 100%, inset: 9pt, fill: tone.lighten(92%), stroke: (left: 3pt + tone))[
    #text(12pt, tone, weight: "bold", item.headline) \ #item.text
  ]
} else if item.kind == "facts" {
  let pairs = item.pairs.map(((name, value)) => (text(faint, name), value))
  let half = calc.ceil(pairs.len() / 2)
  let rows = range(half).map(row => pairs.at(row) + pairs.at(row + half, default: ([], [])))
  set text(9.5pt)
  block(breakable: false, table(
    columns: (27%, 23%, 27%, 23%),
    stroke: rows-ruled,
    ..rows.flatten(),
  ))
} else if item.kind == "table" {
  set text(if item.head.len() > 7 { 8.5pt } else { 9.5pt })
  set table.cell(breakable: false)
  block(breakable: item.rows.len() > 12, table(
    columns: item.widths.map(width => width * 1fr),
    align: (x, _) => horizon + if x == 0 { left } else { right },
    fill: (_, y) => if y == 0 { tint },
    stroke: (_, y) => (bottom: if y == 0 { 0.5pt + rule } else { 0.25pt + luma(220) }),
    table.header(..item.head.map(strong)),
    ..item.rows.flatten().map(cell),
  ))
} else if item.kind == "figure" {
  let pictures = item.pictures.map(svg => box(image(bytes(svg.source), width: svg.width * 0.75pt)))
  let row = box(pictures.join(h(1em)))
  figure(layout(room => shrunk(row, room.width)), kind: image, caption: item.caption)
} else if item.kind == "working" {
  working(item.steps)
}

#text(10pt, faint, upper(report.title))
#block(above: 0.8em, text(19pt, ink, weight: "bold", report.subject))
#block(above: 1.1em, {
  set text(9pt)
  table(
    columns: (1.2fr, 0.8fr, 1fr, 1.2fr, 1.4fr, 1.4fr),
    inset: (x: 5pt, y: 5pt),
    stroke: 0.5pt + rule,
    ..report.title_block.map(((name, value)) => [#text(8pt, faint, name) \ #value]),
  )
})
#for item in report.items { draw(item) }
