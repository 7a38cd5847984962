format: 1
title: Oefeningen assen
language: nl
minutes: 90
answer_sheet: boxes
cover:
  course: Werktuigonderdelen
  aids: Rekenmachine en formuleblad.
questions:
  - id: shafts/overhung-gears
  - id: shafts/two-plane-sizing
