# yaml-language-server: $schema=../.schemas/question.json
# Look at it:  examgen preview tie-rod        Test it:  examgen check tie-rod
format: 1
title: Tie rod

given:                        # each student gets their own values
  F: {from: 12, to: 48, step: 1, unit: kN}
  d: {one_of: [16, 18, 20, 22, 24], unit: mm}
  L: {from: 1.2, to: 3.6, step: 0.1, unit: m}
  E: 210 GPa                  # the same for everyone
require:                      # variants that break this are never drawn
  - sigma <= 200 MPa

text: |                       # {{ F }} prints the value and its unit; $...$ is maths
  A round steel rod of length {{ L }} and diameter {{ d }} carries a pull of {{ F }}.
  The modulus of elasticity is {{ E.named }}.

solution:                     # written once: the key and the marking both follow from it
  - say: The rod has a round cross-section.
    let: A = pi * d^2 / 4
    unit: mm^2                # checked against the formula
  - say: The stress is uniform over the section.
    let: sigma = F / A
    unit: MPa
  - say: Hooke's law gives the elongation.
    let: delta = sigma * L / E
    unit: mm

parts:
  - ask: Find the stress in the rod.
    answer: sigma             # right within 1 %, unless you add a tolerance
    points: 2
    mistakes:
      - let: A = pi * d^2     # what a student might do instead
        say: You used the diameter as the radius.
        credit: 50%
  - ask: How much longer does the rod get?
    answer: delta             # a wrong stress that is used correctly earns these points
    points: 3

examples:                     # a case that you have worked on paper
  - set: {F: 30 kN, d: 20 mm, L: 2 m}
    expect: {sigma: 95.49 MPa, delta: 0.9095 mm}
