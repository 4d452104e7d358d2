site_name: Wastehawk
site_description: The manual of Wastehawk, which plans municipal waste collection
strict: true
use_directory_urls: false # so that the built site also opens from a folder

theme:
  name: readthedocs
  highlightjs: false # or each page would fetch a script from the network
  navigation_depth: 2
extra_css: [style.css]

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - Home: index.md
  - install.md
  - Tutorials:
      - tutorials/papers-day.md
      - tutorials/papers-day-zh.md
      - tutorials/your-city.md
  - Questions:
      - how-to/list-misread.md
      - how-to/trust-costs.md
      - how-to/site-left-out.md
      - how-to/overflow.md
      - how-to/move-sites.md
      - how-to/days-off.md
      - how-to/newer-register.md
      - how-to/tell-residents.md
      - how-to/bad-day.md
      - how-to/sensors-pay.md
      - how-to/go-live.md
  - Reference:
      - reference/window.md
      - reference/registers.md
      - reference/logs.md
      - reference/roads.md
      - reference/rounds.md
      - reference/exports.md
      - reference/studies.md
      - reference/real-day.md
      - reference/journal.md
      - reference/live.md
      - reference/phones.md
      - reference/commands.md
      - Python API: reference/python.md
      - File formats: reference/formats.md
  - Methods:
      - methods/model.md
      - methods/rounds.md
      - methods/foresight.md
      - methods/algorithms.md
      - methods/architecture.md
      - methods/development.md
  - Evidence:
      - evidence/savings.md
      - evidence/paper.md
      - evidence/solver.md
      - evidence/speed.md
      - evidence/systems.md
